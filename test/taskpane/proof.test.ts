import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rebased, wordAt } from '../../src/taskpane/views/page/words';
import { DocumentService } from '../../src/taskpane/workers/document-service';
import { corpusFile, corpusPaths, describeWithCorpus } from '../support/corpus';
import { readWorkbook } from '../support/xlsx';
import { paragraphsOf, ROOT } from './support/files';

async function proofOf(bytes: Uint8Array) {
  const engine = new DocumentService();
  const inspection = await engine.load(bytes);
  return { ...inspection, ...(await engine.proof(inspection.format)) };
}

const example = (path: string) => proofOf(readFileSync(join(ROOT, 'examples', path)));

test('a template is drawn with short names in place of its tags', async () => {
  const slides = paragraphsOf((await example('quarterly-review/template.pptx')).bytes!);
  expect(slides).toEqual(expect.arrayContaining(['company · period', 'period at a glance', '[item]']));
  expect(slides.filter((text) => text.includes('&lt;'))).toEqual([]);
  expect(readWorkbook((await example('budget/template.xlsx')).bytes!).values()).toMatchObject({ A1: 'title' });
});

test.each([
  ['Dear Mr Smith, hello', 9, 'Smith'],
  ['costs $1,250.50.', 8, '$1,250.50'],
  ['To [Your name], today', 5, '[Your name]'],
  ['(see a@b.example)', 6, 'a@b.example'],
  ['a - b', 2, '-'],
  ['東京都に行く', 0, '東京'],
])('a click in "%s" at %d means "%s"', (text, offset, word) => {
  const { start, end } = wordAt(text, offset);
  expect(text.slice(start, end)).toBe(word);
});

test('words of a result are found again in the template, unless they cannot be told apart', () => {
  const template = '<<Field:a>> and so and <<Field:b>> end';
  const drawn = 'One and so and Two end';
  expect(rebased({ start: 19, end: 22 }, drawn, template)).toEqual({ start: 35, end: 38 });
  expect(rebased({ start: 8, end: 10 }, drawn, template)).toEqual({ start: 16, end: 18 });
  expect(rebased({ start: 4, end: 7 }, drawn, template)).toBeUndefined();
});

describeWithCorpus('on files that Office made', () => {
  test.each(['pptx', 'docx'])('each piece of a %s file is the target of its id, with the same text', async (format) => {
    for (const path of corpusPaths(format)) {
      const { pieces, targets } = await proofOf(corpusFile(path));
      const byId = new Map(targets.map((target) => [target.id, target]));
      const strays = pieces.filter(({ id, kind, text }) => {
        const target = byId.get(id);
        return target?.kind !== kind || (kind === 'text' && target.text !== text);
      });
      expect([path, strays.map(({ id }) => id)]).toEqual([path, []]);
    }
  });
});
