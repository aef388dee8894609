import { BinderyError } from '../../diagnostics/error';

const RANGE = '[1-9]\\d{0,5}(-([1-9]\\d{0,5})?)?';
export const PAGE_RANGES = new RegExp(`^${RANGE}(, ?${RANGE})*$`);

/** The numbers that ranges such as `1,3-5` name, in order and each once. A range may reach past the last page. */
export function chosenPages(ranges: string | undefined, count: number): number[] {
  const chosen = new Set<number>();
  for (const range of (ranges ?? '1-').split(',')) {
    const [start = '', end = start] = range.trim().split('-');
    const first = Number(start);
    const last = end ? Math.min(Number(end), count) : count;
    if (!(first >= 1 && first <= last)) {
      const has = `The document has ${count === 1 ? '1 page' : `${count} pages`}`;
      throw new BinderyError('no-such-page', `${has}, so "${range.trim()}" names none of them.`);
    }
    for (let page = first; page <= last; page++) chosen.add(page);
  }
  return [...chosen].sort((a, b) => a - b);
}
