import { EMU_PER_POINT } from '../../../drawing/units';
import type { Package, Part } from '../../../ooxml/package/package';
import type { XmlElement } from '../../../ooxml/xml/element';
import { around, parseSheetArea } from '../../../xlsx/facade';
import type { Corner, Piece } from './proof';

function cornerOf(marker: XmlElement): Corner {
  const number = (name: string): number => Number(marker.child(`xdr:${name}`)?.text ?? 0);
  return {
    row: number('row') + 1,
    col: number('col') + 1,
    x: number('colOff') / EMU_PER_POINT,
    y: number('rowOff') / EMU_PER_POINT,
  };
}

/** All of a chart's points that lie on the sheet of the first, without the names of its series. */
function sourceOf(
  chart: Part,
  names: readonly XmlElement[],
): Pick<NonNullable<Piece['chart']>, 'sheet' | 'cells'> | undefined {
  const ranges = chart
    .xml()
    .findAll('c:f', 'cx:f')
    .filter((formula) => !formula.closest('c:tx', 'cx:tx'))
    .flatMap(({ text }) => {
      const named = names.find((name) => name.attr('name') === text.split('!').at(-1));
      return parseSheetArea(named?.text ?? text) ?? [];
    });
  const sheet = ranges[0]?.sheet;
  const areas = ranges.filter((range) => range.sheet === sheet).map(({ area }) => area);
  return sheet === undefined ? undefined : { sheet, cells: around(areas) };
}

export function sheetCharts({ main }: Package): Piece[] {
  const names = main.xml().findAll('definedName');
  return main
    .xml()
    .findAll('sheet')
    .flatMap((entry) => {
      const sheet = entry.attr('name');
      const [drawing] = main.target(entry.attr('r:id'))?.related('drawing') ?? [];
      const isChartSheet = main.relationship(entry.attr('r:id'))?.kind === 'chartsheet';
      const anchors = drawing?.xml().findAll('xdr:twoCellAnchor', 'xdr:oneCellAnchor', 'xdr:absoluteAnchor') ?? [];
      return anchors.flatMap((anchor): Piece[] => {
        const part = drawing!.target(anchor.find('c:chart', 'cx:chart')?.attr('r:id'));
        const source = part && sourceOf(part, names);
        const from = anchor.child('xdr:from');
        if (!source || (!from && !isChartSheet)) return [];
        const to = anchor.child('xdr:to');
        const side = (name: string): number => (anchor.child('xdr:ext')?.numberAttr(name) ?? 0) / EMU_PER_POINT;
        const chart = { ...source, from: from && cornerOf(from), to: to && cornerOf(to) };
        return [
          { id: part.name, kind: 'chart', address: { sheet }, size: { width: side('cx'), height: side('cy') }, chart },
        ];
      });
    });
}
