/** The defined names of a workbook whose sheets are repeated or left out. */
import { XmlEdits } from '../../ooxml/xml/edits';
import { escapeText } from '../../ooxml/xml/escape';
import { usedNames } from '../workbook/readers';
import type { DefinedName } from '../workbook/workbook';
import type { SheetCopy } from './sheet-copies';
import { isChartName, LOST, type SheetReferences } from './sheet-references';
import type { Stage } from './stage';

/**
 * A name of the whole workbook that reads a repeated sheet means its first copy. Each later copy gets one of its own,
 * as when a person copies a sheet. `edits` are those of the workbook part.
 */
export function writeNames({ workbook, bindings }: Stage, references: SheetReferences, edits: XmlEdits): void {
  const list = workbook.root.child('definedNames');
  if (!list) return;
  const used = usedNames(workbook);
  const unused = new Set(bindings.names.map(({ name }) => name).filter((name) => !used.has(name)));
  const respelled = ({ element }: DefinedName, from: SheetCopy | undefined): XmlEdits =>
    new XmlEdits(element).replaceContent(element, escapeText(references.respell(element.text, from)));
  const ownTo = (copy: SheetCopy, name: DefinedName): XmlEdits =>
    isChartName(name)
      ? respelled(name, copy).setAttribute(name.element, 'name', references.ownName(name.name, copy))
      : respelled(name, copy).setAttribute(name.element, 'localSheetId', references.copies.indexOf(copy));

  const all = workbook.names.flatMap((name) => {
    const { text } = name.element;
    if (unused.has(name) || (!text.includes(LOST) && references.respell(text, undefined).includes(LOST))) return [];
    const owner = workbook.sheets.find(({ index }) => index === name.owner);
    if (owner) return references.of(owner).map((copy) => ownTo(copy, name));
    const home = references.homeOf(name);
    const [first, ...later] = home ? references.of(home) : [];
    const isSeen = workbook.name(name.name, home?.index) === name;
    return [respelled(name, first), ...(isSeen ? later.map((copy) => ownTo(copy, name)) : [])];
  });
  edits.replace(list, all.length > 0 ? `<definedNames>${all.join('')}</definedNames>` : '');
}
