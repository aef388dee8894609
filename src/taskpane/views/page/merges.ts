/** The viewer draws a merged cell as one, but selects and measures the cells under it. */
import { type Area, contains, parseArea } from '../../../xlsx/facade';
import type { Drawing } from '../../preview/proof/proof';

export const mergesOn = ({ pieces }: Drawing, sheet: string): Area[] =>
  pieces.flatMap(({ address }) => (address.sheet === sheet && parseArea(address.cell ?? '')) || []);

/** The area, grown until it cuts through no merged cell. */
export function withMerges(merges: readonly Area[], area: Area): Area {
  const meets = ({ top, left, bottom, right }: Area): boolean =>
    top <= area.bottom && area.top <= bottom && left <= area.right && area.left <= right;
  const cut = merges.find((merge) => meets(merge) && !contains(area, merge));
  if (!cut) return area;
  return withMerges(merges, {
    top: Math.min(area.top, cut.top),
    left: Math.min(area.left, cut.left),
    bottom: Math.max(area.bottom, cut.bottom),
    right: Math.max(area.right, cut.right),
  });
}

/** What the author means by some cells. A merged cell shows only the value of its first. */
export function meantCells(merges: readonly Area[], area: Area): Area {
  const merge = merges.find((each) => contains(each, area));
  return merge ? { ...merge, bottom: merge.top, right: merge.left } : withMerges(merges, area);
}
