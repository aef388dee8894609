/** What reads cells, apart from the formulas of cells and names: rules, sparklines, charts and pivot tables. */
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { sheetPrefix } from '../address';
import type { Formula } from '../formula';
import type { Sheet } from './sheet';
import type { DefinedName, Workbook } from './workbook';

export interface Reader {
  readonly formula: Formula;
  /** The sheet of its references that name none. */
  readonly sheet: Sheet | undefined;
  /** It only leads to the cells. */
  readonly isLink?: boolean;
}

export const RULE_FORMULAS = ['formula', 'formula1', 'formula2', 'xm:f'];
export const CHART_FORMULAS = ['c:f', 'c15:f', 'c15:sqref', 'cx:f', 'cx:nf'];
export const TABLE_FORMULAS = ['calculatedColumnFormula', 'totalsRowFormula'];

interface PivotSource {
  readonly part: Part;
  readonly element: XmlElement;
  readonly formula: Formula;
}

export function pivotSources(workbook: Workbook): PivotSource[] {
  return workbook.file.main.related('pivotCacheDefinition').flatMap((part) => {
    const sources = part.xml().child('cacheSource')?.findAll('worksheetSource', 'rangeSet') ?? [];
    return sources
      .filter((element) => element.attr('r:id') === undefined)
      .map((element) => {
        const name = element.attr('name');
        const sheet = element.attr('sheet');
        const prefix = sheet === undefined || (name && workbook.table(name)) ? '' : sheetPrefix(sheet);
        const text = prefix + (name ?? element.attr('ref'));
        return { part, element, formula: workbook.formula(text) };
      });
  });
}

export function otherReaders(workbook: Workbook): Reader[] {
  const onSheets = workbook.sheets.flatMap((sheet) => {
    const charts = sheet.part.related('drawing').flatMap((drawing) => drawing.related('chart', 'chartEx'));
    const texts = [
      ...sheet.features(...RULE_FORMULAS).map(({ text }) => text),
      ...sheet.features('cfvo').map((element) => element.attr('val') ?? ''),
      ...sheet.tables.flatMap(({ part }) => part.xml().findAll(...TABLE_FORMULAS)).map(({ text }) => text),
      ...charts.flatMap((chart) => chart.xml().findAll(...CHART_FORMULAS)).map(({ text }) => text),
    ];
    const links = sheet.features('hyperlink').map((element) => element.attr('location') ?? '');
    return [
      ...texts.map((text) => ({ sheet, formula: workbook.formula(text) })),
      ...links.map((text) => ({ sheet, formula: workbook.formula(text), isLink: true })),
    ];
  });
  return [...onSheets, ...pivotSources(workbook).map(({ formula }) => ({ formula, sheet: undefined }))];
}

/** The names that some formula uses. */
export function usedNames(workbook: Workbook): Set<DefinedName | undefined> {
  const used = new Set<DefinedName | undefined>();
  const note = ({ syntax }: Formula, from: number | undefined): void => {
    for (const name of syntax.names) used.add(workbook.name(name, from));
  };
  for (const { formula, owner } of workbook.names) note(formula, owner);
  for (const { formula, sheet } of otherReaders(workbook)) note(formula, sheet?.index);
  for (const sheet of workbook.sheets) for (const { formula } of sheet.cells()) if (formula) note(formula, sheet.index);
  return used;
}
