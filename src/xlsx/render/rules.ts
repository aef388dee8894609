/**
 * Conditional formats and validations. A rule's formula is written for its first cell and read relatively in the
 * others, so a rule is split wherever the moved cells no longer read alike.
 */
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeText } from '../../ooxml/xml/escape';
import { type Area, around, LAST_COLUMN, LAST_ROW, parseAreas, sqrefText } from '../address';
import { type Formula, formulaText, type Reference, shiftFormula } from '../formula';
import type { Copy } from '../layout/copies';
import { AreaList, eachSegment, spread } from '../layout/row-mapping';
import { RULE_FORMULAS } from '../workbook/readers';
import type { MappedSheet } from './mapped-sheet';
import type { Mapping, Usage } from './mapping';

interface Variant {
  readonly areas: readonly Area[];
  readonly texts: readonly string[];
}

interface Group {
  readonly list: AreaList;
  /** As they read in the first cell of `origin`. */
  readonly formulas: readonly Formula[];
  readonly origin: Pick<Area, 'top' | 'left'>;
}

const RULE: Usage = { label: 'a conditional format or validation', pieces: 'nowhere' };

/** A rule that compares a row with the one above or below goes on doing so at the edge of a repeat. */
function isNeighbour(reference: Reference, row: number, { block }: Copy): boolean {
  const { shape, fixedTop, sheet, top } = block.axis.turnReference(reference);
  const atEdge = block.parent ? top < block.area.top || top > block.area.bottom : top < row;
  return shape === 'cell' && !fixedTop && sheet === undefined && Math.abs(top - row) === 1 && atEdge;
}

function variantsOf(areas: Area[], formulas: Formula[], sheet: MappedSheet, mapping: Mapping): Variant[] {
  const { root, added } = sheet.layout;
  if (added === 0 || formulas.every(({ references }) => references.length === 0)) {
    const texts = formulas.map((formula) => mapping.text(mapping.map(formula, { sheet, copy: root }, RULE)));
    return [{ areas: added === 0 ? areas : spread(root, areas), texts }];
  }
  const { axis } = root.block;
  const anchor = around(areas);
  const groups = new Map<string, Group>();
  for (const area of areas.map(axis.turn)) {
    eachSegment(root, area, (rows, copy, landing) => {
      if (landing > axis.last) return;
      const from = axis.turn(rows);
      const origin = axis.turn({ ...rows, top: landing });
      const followsNeighbours = copy.parent !== undefined || rows.top > area.top;
      const here = formulas.map((formula): Formula => {
        const shifted = shiftFormula(formula, from.top - anchor.top, from.left - anchor.left);
        const mapped = mapping.map(shifted, { sheet, copy }, RULE);
        if (!followsNeighbours || mapped.syntax !== shifted.syntax) return mapped;
        const filled = shiftFormula(shifted, origin.top - from.top, origin.left - from.left);
        const references = shifted.references.map(
          (each, index) => (isNeighbour(each, rows.top, copy) ? filled : mapped).references[index]!,
        );
        return { syntax: mapped.syntax, references };
      });
      // Formulas read alike when they are equal once filled to one and the same cell.
      const key = here
        .map((each) => formulaText(shiftFormula(each, LAST_ROW / 2 - origin.top, LAST_COLUMN / 2 - origin.left)))
        .join('\n');
      if (!groups.has(key)) groups.set(key, { list: new AreaList(axis), formulas: here, origin });
      groups.get(key)!.list.add(landing, landing + rows.bottom - rows.top, rows);
    });
  }
  return [...groups.values()].map(({ list: { areas: moved }, formulas: written, origin }) => {
    const { top, left } = around(moved);
    const texts = written.map((formula) => mapping.text(shiftFormula(formula, top - origin.top, left - origin.left)));
    return { areas: moved.sort((a, b) => a.top - b.top || a.left - b.left), texts };
  });
}

/** The markup of a rule's element, once for each variant. `only` is the one `cfRule` of it to keep. */
function copiesOf(element: XmlElement, only: XmlElement | undefined, sheet: MappedSheet, mapping: Mapping): string[] {
  const range = element.child('xm:sqref');
  const areas = parseAreas(range?.text ?? element.attr('sqref') ?? '');
  if (areas.length === 0) return [element.markup];
  const holder = only ?? element;
  const holders = holder.findAll(...RULE_FORMULAS);
  const formulas = holders.map(({ text }) => mapping.workbook.formula(text));
  const variants = variantsOf(areas, formulas, sheet, mapping);
  const rules = element.children.filter(({ localName }) => localName === 'cfRule');
  // A colour scale or a top ten must go on seeing all of its cells, so each rule is split by itself.
  if (!only && variants.length > 1 && rules.length > 1)
    return rules.flatMap((rule) => copiesOf(element, rule, sheet, mapping));

  return variants.map(({ areas: moved, texts }, index) => {
    const edits = new XmlEdits(element);
    const sqref = sqrefText(moved);
    if (sqref !== sqrefText(areas)) {
      if (range) edits.replaceContent(range, sqref);
      else edits.setAttribute(element, 'sqref', sqref);
    }
    texts.forEach((text, at) => {
      if (text !== formulaText(formulas[at]!)) edits.replaceContent(holders[at]!, escapeText(text));
    });
    for (const threshold of holder.findAll('cfvo')) {
      const value = threshold.attr('val');
      if (value) edits.setAttribute(threshold, 'val', mapping.mapText(value, { sheet, copy: sheet.layout.root }, RULE));
    }
    for (const rule of rules) {
      if (only && rule !== only) edits.remove(rule);
      else if (index > 0) edits.setAttribute(rule, 'id', undefined);
    }
    if (index > 0) edits.setAttribute(element, 'xr:uid', undefined);
    return edits.toString();
  });
}

export function moveRules(edits: XmlEdits, sheet: MappedSheet, mapping: Mapping): void {
  const names = ['conditionalFormatting', 'dataValidation'].flatMap((name) => [name, `x14:${name}`]);
  const counts = new Map<XmlElement, number>();
  for (const element of sheet.sheet.features(...names)) {
    const copies = copiesOf(element, undefined, sheet, mapping);
    const markup = copies.join('');
    if (markup !== element.markup) edits.replace(element, markup);
    counts.set(element.parent!, (counts.get(element.parent!) ?? 0) + copies.length);
  }
  for (const [list, count] of counts) {
    if (list.attr('count') !== undefined && count !== list.children.length) edits.setAttribute(list, 'count', count);
  }
}
