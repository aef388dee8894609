/** Generates a workbook: fills the cells of every sheet, calculates, and then writes each part. */
import type { Renderers, TypeName } from '../../bindings/catalogue/type-name';
import type { Scope } from '../../bindings/scope';
import type { Draft } from '../../ooxml/package/draft';
import { XmlEdits } from '../../ooxml/xml/edits';
import { areaText } from '../address';
import type { BoundRange } from '../bind/find';
import type { Cell } from '../grid';
import type { Pivots } from '../pivot';
import type { WorkbookPlan } from '../plan/plan';
import type { Filling } from './charts';
import { writeDrawing } from './drawing';
import { moveFeatures } from './features';
import { applyFormats, applyStripes } from './formats';
import { fillFormattedFields } from './formatted-fields';
import type { GeneratedSheet } from './generated-sheet';
import { Generation } from './generation';
import { placeLinks, writeLinks } from './links';
import { fillMargins } from './margins';
import { fillMergedCells, writeMerges } from './merges';
import { movePivotSources, writeWorkbookPart } from './names';
import { moveNotes } from './notes';
import { placePictures } from './pictures';
import { calculate, forgetResults, placeScattered, reportUnknown } from './results';
import { moveRules } from './rules';
import { dimensionOf, writeRows } from './sheet-data';
import { moveTable, nameColumns } from './tables';
import { forgetStrings, keepFonts } from './texts';
import { workbookTrace } from './trace';
import { TagFiller } from './typed-tags';
import { conceal, hideColumns } from './visibility';

type RangeRenderer = (sheet: GeneratedSheet, ranges: readonly BoundRange[], generation: Generation) => void;

/** The sheets are chosen, the repeats lay them out and the fields fill their cells, before the other types act. */
type EarlierName = TypeName<'xlsx', 'name', { role: 'repeat' | 'field' } | { coversSheet: true }>;
type RangeName = Exclude<TypeName<'xlsx', 'name'>, EarlierName>;

/** They run in this order, since what is hidden gets no link and no picture. */
const RANGE_RENDERERS: Renderers<RangeName, RangeRenderer> = {
  Visibility: conceal,
  Hyperlink: placeLinks,
  Format: applyFormats,
  Image: placePictures,
};

/** Stands for the rows while the rest of a sheet is edited as text. XML cannot hold this character. */
const ROWS = '\0';

function writeSheet(generated: GeneratedSheet, results: Omit<Filling, 'tags'>): void {
  const { generation } = results;
  const { sheet, plan } = generated;
  const edits = new XmlEdits(sheet.root);
  const rowsChange =
    plan.varies ||
    generation.columnNames.size > 0 ||
    [...plan.named].some((name) => generation.target({ sheet: name })?.layout.added);
  const sheetData = rowsChange ? sheet.root.child('sheetData') : undefined;

  // Children that may be new are set in the schema's order.
  hideColumns(edits, generated);
  if (sheetData) {
    const dimension = sheet.root.child('dimension');
    if (dimension) edits.setAttribute(dimension, 'ref', areaText(dimensionOf(generated.grid)));
    edits.replaceContent(sheetData, ROWS);
  }
  writeMerges(edits, generated);
  const tags = new TagFiller(plan.texts, generation.draft);
  writeLinks(edits, generated, generation, tags);
  writeDrawing(edits, generated, generation, { ...results, tags });
  moveRules(edits, generated, generation);
  moveFeatures(edits, generated, generation);
  moveNotes(edits, generated, generation);
  fillMargins(edits, plan, generated.layout.root.scope);
  for (const table of sheet.tables) moveTable(table, generated, generation, plan.varies ? generated : undefined);

  if (!sheetData) return generation.save(sheet.part, edits);
  const [before = '', after = ''] = edits.toString().split(ROWS);
  const writer = generation.draft.part(sheet.part).open();
  writer.write(before);
  writeRows(writer, generated, generation);
  writer.write(after);
  writer.close();
}

export interface Extras {
  /** The cells of the sheets that were left out. */
  readonly removed?: readonly Cell[];
  /** Loaded only for a workbook that has pivot tables. */
  readonly Pivots?: typeof Pivots;
}

export function renderWorkbook(plan: WorkbookPlan, draft: Draft, scope: Scope, extras: Extras): void {
  const generation = new Generation(plan, draft, scope);
  const varying = generation.sheets.filter((sheet) => sheet.plan.varies);
  for (const sheet of varying) {
    placeScattered(sheet, generation);
    fillFormattedFields(sheet, generation);
    keepFonts(sheet);
    fillMergedCells(sheet);
    applyStripes(sheet, generation);
  }
  for (const [name, render] of Object.entries(RANGE_RENDERERS)) {
    for (const sheet of varying) {
      const ranges = sheet.plan.ranges.filter(({ site }) => site.type.name === name);
      if (ranges.length > 0 || (render === conceal && sheet.plan.made?.isLeftOut)) render(sheet, ranges, generation);
    }
  }
  for (const sheet of varying) nameColumns(sheet, generation);
  generation.saveStyles();
  let calculation = calculate(generation);
  const pivots = extras.Pivots && new extras.Pivots(generation, calculation);
  if (pivots && !pivots.isEmpty) {
    forgetResults(generation);
    calculation = calculate(generation, pivots);
  }
  reportUnknown(calculation, generation);
  for (const sheet of generation.sheets) writeSheet(sheet, { generation, calculation, pivots });
  movePivotSources(generation, pivots);
  forgetStrings(
    [...(extras.removed ?? []), ...(pivots?.emptied ?? []), ...varying.flatMap(({ emptied }) => emptied)],
    generation,
  );
  writeWorkbookPart(generation);
  const { tracer } = scope.rendering;
  tracer?.readWith(() => workbookTrace(generation, tracer));
}
