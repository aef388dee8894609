import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describeUnless } from './programs';

const folder = process.env.BINDERY_CORPUS;

export function describeWithCorpus(title: string, suite: () => void) {
  describeUnless(folder ? undefined : 'set BINDERY_CORPUS to a folder of real Office files.', title, suite);
}

/** Such as `corpusFile('pptx/video.pptx')`. */
export const corpusFile = (path: string) => new Uint8Array(readFileSync(join(folder!, path)));

/** The paths in one folder of the corpus, fit for `corpusFile`. */
export const corpusPaths = (kind: string) => readdirSync(join(folder!, kind)).map((name) => `${kind}/${name}`);
