/** Compares generated workbooks with a plain model: a list of rows, into which copies are inserted. */
import fc from 'fast-check';
import { bound, type CellSpec } from '../support/xlsx';
import { generate } from './generate';

const HEIGHT = 12;

interface Span {
  top: number;
  bottom: number;
}
interface Repeat extends Span {
  counts: number[];
  inner: Repeat[];
}
/** A row of the output: its row in the template, and which copy of each repeat around it it lies in. */
interface ModelRow {
  source: number;
  path: [Repeat, number][];
}

const span = (top: number, bottom: number) =>
  fc
    .tuple(fc.integer({ min: top, max: bottom }), fc.integer({ min: top, max: bottom }))
    .map(([a, b]) => ({ top: Math.min(a, b), bottom: Math.max(a, b) }));

function repeatsIn(top: number, bottom: number, depth: number): fc.Arbitrary<Repeat[]> {
  if (depth === 0 || top > bottom) return fc.constant([]);
  return span(top, bottom).chain((own) =>
    fc
      .tuple(
        fc.array(fc.nat(3), { minLength: 1, maxLength: 3 }),
        repeatsIn(own.top + 1, own.bottom, depth - 1),
        fc.oneof(fc.constant([]), repeatsIn(own.bottom + 1, bottom, depth)),
      )
      .map(([counts, inner, later]) => [{ ...own, counts, inner }, ...later]),
  );
}

const keyOf = ({ top, bottom }: Span) => `r${top}_${bottom}`;
const flatten = (repeats: Repeat[]): Repeat[] => repeats.flatMap((repeat) => [repeat, ...flatten(repeat.inner)]);
const countOf = ({ counts }: Repeat, outerIndex: number) => counts[outerIndex % counts.length]!;

function dataFor(repeats: Repeat[], index = 0): object {
  return Object.fromEntries(
    repeats.map((repeat) => [
      keyOf(repeat),
      Array.from({ length: countOf(repeat, index) }, (_, at) => dataFor(repeat.inner, at)),
    ]),
  );
}

function insertRows({ top, bottom }: Span, repeats: Repeat[], path: ModelRow['path'], blank: boolean): ModelRow[] {
  const rows: ModelRow[] = [];
  for (let row = top; row <= bottom; row++) {
    const repeat = repeats.find((each) => each.top === row);
    if (!repeat) rows.push({ source: row, path });
    else {
      const count = blank ? 0 : countOf(repeat, path.at(-1)?.[1] ?? 0);
      for (let copy = 0; copy < Math.max(count, 1); copy++)
        rows.push(...insertRows(repeat, repeat.inner, [...path, [repeat, copy]], count === 0));
      row = repeat.bottom;
    }
  }
  return rows;
}

/** The row that one end of a reference comes to, in a formula that stands in the copies of `from`. */
function landing(rows: ModelRow[], source: number, from: ModelRow['path'], end: 'top' | 'bottom') {
  let candidates = rows.filter((row) => row.source === source);
  candidates[0]!.path.forEach(([repeat], depth) => {
    const wanted =
      from[depth]?.[0] === repeat ? from[depth][1] : candidates.at(end === 'bottom' ? -1 : 0)!.path[depth]![1];
    candidates = candidates.filter(({ path }) => path[depth]![1] === wanted);
  });
  return rows.indexOf(candidates[0]!) + 1;
}

/** The rows that a range adds up. Of a repeat that the formula is not in, those are only the range's own rows. */
function sumOf(rows: ModelRow[], range: Span, from: ModelRow['path']) {
  const isLeftOut = ({ source, path }: ModelRow) => {
    const parting = path.findIndex(([repeat, copy], depth) => from[depth]?.[0] !== repeat || from[depth][1] !== copy);
    return (source < range.top || source > range.bottom) && path[parting]?.[0] !== from[parting]?.[0];
  };
  const spanned = rows.slice(landing(rows, range.top, from, 'top') - 1, landing(rows, range.bottom, from, 'bottom'));
  return spanned.reduce((total, row) => total + (isLeftOut(row) ? 0 : row.source), 0);
}

test('cells, references and merges land where inserting rows would put them', () =>
  fc.assert(
    fc.asyncProperty(
      repeatsIn(1, HEIGHT, 3),
      fc.array(span(1, HEIGHT), { minLength: HEIGHT, maxLength: HEIGHT }),
      async (repeats, ranges) => {
        const rows = insertRows({ top: 1, bottom: HEIGHT }, repeats, [], false);
        const cells: Record<string, CellSpec> = {};
        const outside: Record<string, CellSpec> = {};
        ranges.forEach(({ top, bottom }, index) => {
          cells[`A${index + 1}`] = index + 1;
          cells[`B${index + 1}`] = `=SUM(A${top}:A${bottom})`;
          outside[`A${index + 1}`] = `=SUM(S!$A$${top}:$A$${bottom})+S!A${bottom}`;
        });
        const after = `<mergeCells>${ranges.map((_, index) => `<mergeCell ref="C${index + 1}:D${index + 1}"/>`).join('')}</mergeCells>`;
        const names = flatten(repeats).map((repeat) =>
          bound('Repeat', keyOf(repeat), `A${repeat.top}:D${repeat.bottom}`),
        );
        const out = await generate({ sheets: { S: { cells, after }, O: { cells: outside } }, names }, dataFor(repeats));
        const [values, others] = [out.values(), out.values(2)];

        rows.forEach(({ source, path }, index) => {
          const sum = sumOf(rows, ranges[source - 1]!, path);
          expect([values[`A${index + 1}`], values[`B${index + 1}`]]).toEqual([source, sum]);
        });
        ranges.forEach((range, index) => expect(others[`A${index + 1}`]).toBe(sumOf(rows, range, []) + range.bottom));
        expect(Object.keys(values)).toHaveLength(2 * rows.length);
        expect(out.all('mergeCell', 'ref').sort()).toEqual(
          rows.map((_, index) => `C${index + 1}:D${index + 1}`).sort(),
        );
      },
    ),
    { seed: 20_261, numRuns: 300 },
  ));
