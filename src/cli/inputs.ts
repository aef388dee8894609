import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { decodeText, readData, type DataResult } from '../data';
import type { ReadingChoices } from '../data/options';
import type { Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import type { Json } from '../diagnostics/json';
import { withLimits } from '../diagnostics/limits';
import { didYouMean, nearest } from '../diagnostics/suggest';
import { folderReader, isSameFile, readInput } from '../node/files';
import type { RenderOptions } from '../template/options';
import type { Template } from '../template/template';
import type { CommonFlags, DataFlags, FillFlags } from './flags';
import { printNote } from './report';

const STANDARD_INPUT = '-';

/** Puts the file's name before what is wrong with it. */
export async function inFile<Result>(path: string, work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    throw error instanceof BinderyError ? new BinderyError(error.code, `${path}: ${error.message}`) : error;
  }
}

export const isSlidePack = (path: string): boolean => /\.zip$/i.test(path);

export async function openTemplate(path: string, { limit }: CommonFlags): Promise<Template> {
  const { loadTemplate } = await import('../node/load-template.js');
  return inFile(path, loadTemplate(await readInput(path, withLimits(limit)), { limits: limit }));
}

export async function openData(path: string, flags: DataFlags, stored?: ReadingChoices): Promise<DataResult> {
  const piped = path === STANDARD_INPUT;
  const bytes = piped ? await buffer(process.stdin) : await readInput(path, withLimits(flags.limit));
  const { encoding, separator, decimal, header, sheet, limit: limits } = flags;
  const result = await readData(
    bytes,
    {
      name: piped ? 'Standard input' : path,
      limits,
      encoding,
      separator,
      decimal,
      header,
      sheet,
    },
    stored,
  );
  // Going on without the data would bury this error under one for every key.
  const error = result.diagnostics.find(({ severity }) => severity === 'error');
  if (error) throw new BinderyError(error.code, error.message);
  return result;
}

export async function openTransform(path: string, { limit }: CommonFlags): Promise<string> {
  const source = decodeText(await readInput(path, withLimits(limit)));
  if (source.includes('\0'))
    throw new BinderyError('syntax', `${path}: This is not a text file, so it cannot be a transform.`);
  if (!source.trim())
    throw new BinderyError('syntax', `${path}: The file is empty. For no transform, let it hold just @.`);
  return source;
}

function namedSample({ project: { samples = [] } }: Template, wanted: string): Json {
  const sample = samples.find(({ name }) => name === wanted);
  if (sample) return sample.data;
  const names = samples.map(({ name }) => name);
  const advice = didYouMean(nearest(wanted, names)) || (names.length > 0 ? ` It has "${names.join('", "')}".` : '');
  throw new BinderyError('no-data', `The template holds no sample "${wanted}".${advice}`);
}

interface Filling {
  /** Undefined: the template's own sample. */
  readonly data: Json | undefined;
  readonly options: RenderOptions;
  /** From reading the data file. */
  readonly diagnostics: readonly Diagnostic[];
}

export async function openFilling(
  template: Template,
  dataPath: string | undefined,
  flags: FillFlags,
): Promise<Filling> {
  if (dataPath !== undefined && flags.sample !== undefined) printNote('--sample has no effect beside a data file.');
  const read = dataPath === undefined ? undefined : await openData(dataPath, flags, template.project.reading);
  const hasFolder = dataPath !== undefined && dataPath !== STANDARD_INPUT;
  const options: RenderOptions = {
    transform: flags.transform === undefined ? undefined : await openTransform(flags.transform, flags),
    now: flags.now,
    allowHosts: flags.allowHost,
    readFile: hasFolder ? folderReader(dirname(dataPath), withLimits(flags.limit)) : undefined,
  };
  if (read) return { data: read.value, options, diagnostics: read.diagnostics };
  return {
    data: flags.sample === undefined ? undefined : namedSample(template, flags.sample),
    options,
    diagnostics: [],
  };
}

export async function protectInputs(output: string, inputs: readonly (string | undefined)[]): Promise<void> {
  for (const input of inputs) {
    if (input === undefined || !(await isSameFile(input, output))) continue;
    throw new BinderyError(
      'unwritable-file',
      `${output}: This is one of the input files. Give the output another name.`,
    );
  }
}
