/** Where pictures, shapes and charts lie on a sheet. */
import { EMU_PER_POINT } from '../../drawing/units';
import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { type Area, LAST_ROW } from '../address';
import type { Sheet } from './sheet';

const numberAt = (marker: XmlElement, name: string): number => Number(marker.child(name)?.text ?? 0);

/** Moves the corners of anchors by whole cells. */
export function shiftMarkers(edits: XmlEdits, markers: readonly XmlElement[], rows: number, columns: number): void {
  for (const element of markers.flatMap((marker) => marker.childrenNamed('xdr:row', 'xdr:col'))) {
    const distance = element.name === 'xdr:row' ? rows : columns;
    if (distance !== 0) edits.replaceContent(element, String(Number(element.text) + distance));
  }
}

/** The cells under an anchor. One that ends on the very edge of a row does not lie on that row. */
function areaUnder(anchor: XmlElement, sheet: Sheet): Area | undefined {
  const from = anchor.find('xdr:from');
  const to = anchor.find('xdr:to') ?? from;
  if (!from || !to) return undefined;
  const top = numberAt(from, 'xdr:row') + 1;
  const left = numberAt(from, 'xdr:col') + 1;
  const end = (name: string): number => numberAt(to, name) + (numberAt(to, `${name}Off`) > 0 ? 1 : 0);
  let bottom = Math.max(top, end('xdr:row'));
  if (to === from) {
    // A one-cell anchor has a height in place of an end.
    let rest = (numberAt(from, 'xdr:rowOff') + (anchor.find('xdr:ext')?.numberAttr('cy') ?? 0)) / EMU_PER_POINT;
    while (bottom < LAST_ROW && (rest -= sheet.heightOf(sheet.content.rows.get(bottom))) > 1) bottom++;
  }
  return { top, left, bottom, right: Math.max(left, end('xdr:col')) };
}

export const placingOf = (anchor: XmlElement): string | undefined =>
  (anchor.find('xdr:twoCellAnchor') ?? anchor).attr('editAs');

/** The cells that an anchor moves and repeats with. Undefined for one that keeps its place. */
export const repeatedAreaOf = (anchor: XmlElement, sheet: Sheet): Area | undefined =>
  placingOf(anchor) === 'absolute' ? undefined : areaUnder(anchor, sheet);
