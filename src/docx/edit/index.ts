import type { Binding, FoundBinding } from '../../bindings/binding';
import type { BindEdit, Edit } from '../../bindings/target';
import { checkBinding, invalidEdit, writeBinding } from '../../bindings/written/write-binding';
import type { Draft } from '../../ooxml/package/draft';
import { contentOf, XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Story } from '../compile/story';
import type { WordDocument } from '../document';
import { Ids } from '../output/ids';
import { setting } from '../properties';
import { contentIn, joined, textPieces } from '../structure';
import { misplacement, replacesContent } from '../survey/placement';
import { replaceText, wrapText } from './lines';

const LONGEST_TITLE = 64;

const titleOf = ({ type, key }: Binding): string => setting('w:alias', `${type}: ${key}`.slice(0, LONGEST_TITLE));
const tagOf = (binding: Binding): string => setting('w:tag', writeBinding('docx', 'control', binding));

function storyOf(document: WordDocument, element: XmlElement): Story {
  let root = element;
  while (root.parent) root = root.parent;
  return [...document.stories.values()].find((story) => story.root === root)!;
}

/** An element of a text box, and the same one in the fallback. */
function withTwin(element: XmlElement): XmlElement[] {
  const choice = element.closest('mc:Choice');
  const twins = choice?.parent!.child('mc:Fallback')?.findAll(element.name) ?? [];
  const own = choice?.findAll(element.name) ?? [];
  return twins.length > 0 && twins.length === own.length ? [element, twins[own.indexOf(element)]!] : [element];
}

function elementOf({ survey }: WordDocument, id: string): XmlElement {
  for (const [element, target] of survey.targets) if (target.id === id) return element;
  throw invalidEdit('That place is no longer in the document.');
}

/** The siblings that a new control goes around: what is chosen, with the controls that fill it or cut across it. */
function extentOf(document: WordDocument, from: XmlElement, to: XmlElement): [XmlElement, XmlElement] {
  let [first, last] = from.start <= to.start ? [from, to] : [to, from];
  while (!first.parent!.contains(last)) first = first.parent!;
  while (last.parent !== first.parent) last = last.parent!;
  if (first !== last && first.name === 'w:tc') first = last = first.closest('w:tr')!;
  const control = first.parent!.name === 'w:sdtContent' ? first.parent!.parent! : undefined;
  const type = control && document.survey.controls.get(control)?.type;
  return control && type && !type.wraps ? extentOf(document, control, control) : [first, last];
}

/** A drawing is bound by its run, with both branches where it has a fallback. */
function runOf(drawing: XmlElement): XmlElement {
  const run = drawing.closest('w:r')!;
  return run.parent!.name === 'mc:Choice' ? run.parent!.parent! : run;
}

function bind(document: WordDocument, { target, through, range, carrier, binding }: BindEdit): XmlEdits {
  const { type } = checkBinding('docx', carrier, binding);
  const element = elementOf(document, target);
  const { kind, text = '' } = document.survey.targets.get(element)!;
  if (!type.targets.includes(kind)) throw invalidEdit(`A ${type.name} binding cannot be put on this.`);
  const stretch = range ?? { start: 0, end: text.length };
  if (!(stretch.start >= 0 && stretch.start <= stretch.end && stretch.end <= text.length))
    throw invalidEdit('The chosen text is no longer in the paragraph.');
  const story = storyOf(document, element);
  const edits = new XmlEdits(story.root);
  if (carrier === 'text') {
    for (const each of withTwin(element)) replaceText(edits, each, stretch, writeBinding('docx', 'text', binding));
    return edits;
  }
  const id = setting('w:id', new Ids(document).fresh('control'));
  const ends = [
    `<w:sdt><w:sdtPr>${titleOf(binding)}${tagOf(binding)}${id}</w:sdtPr><w:sdtContent>`,
    '</w:sdtContent></w:sdt>',
  ] as const;
  if (kind === 'text' && (!type.wraps || (range && !through))) {
    const filled = (holder: XmlElement): boolean => {
      const held = document.survey.controls.get(holder)?.type;
      return held !== undefined && replacesContent(held);
    };
    for (let outer = element.parent; outer; outer = outer.parent)
      if (filled(outer)) throw invalidEdit('This text is bound already. Change or remove that binding.');
    for (const each of withTwin(element)) edits.replace(each, wrapText(each, stretch, ends, type, binding.key));
    return edits;
  }
  const last = through ? elementOf(document, through) : element;
  if (storyOf(document, last) !== story)
    throw invalidEdit('A binding cannot reach from one part of the document into another.');
  const isDrawing = ['w:drawing', 'w:pict'].includes(element.name);
  const [firsts, lasts] = isDrawing ? [[runOf(element)], [runOf(element)]] : [withTwin(element), withTwin(last)];
  for (const [index, first] of firsts.entries()) {
    const [from, to] = extentOf(document, first, lasts[index] ?? first);
    edits.before(from, ends[0]).after(to, ends[1]);
  }
  return edits;
}

function change(document: WordDocument, found: FoundBinding, next: Binding | undefined): XmlEdits {
  const holders = document.survey.holders.get(found.id)!;
  const story = storyOf(document, holders[0]!);
  const edits = new XmlEdits(story.root);
  for (const holder of holders) {
    if (found.carrier === 'text') {
      if (joined(textPieces(holder)).slice(found.range!.start, found.range!.end) === found.written)
        replaceText(edits, holder, found.range!, next ? writeBinding('docx', 'text', next) : '');
    } else if (next) {
      const { type } = checkBinding('docx', 'control', next);
      const fault = misplacement(type, holder, story.part);
      if (fault) throw invalidEdit(`The ${type.name} binding ${fault}.`);
      const properties = holder.child('w:sdtPr')!;
      edits.remove(properties.child('w:alias')).replace(properties.child('w:tag')!, titleOf(next) + tagOf(next));
    } else {
      const content = holder.child('w:sdtContent');
      const { start, end } = content ? contentOf(content) : { start: 0, end: 0 };
      const needsParagraph = holder.parent!.name === 'w:tc' && (!content || contentIn(content).length === 0);
      edits.replace(holder, holder.source.slice(start, end), needsParagraph ? '<w:p/>' : '');
    }
  }
  return edits;
}

export function editDocument(document: WordDocument, draft: Draft, edit: Edit): void {
  if (edit.action === 'realise') return;
  if (edit.action === 'close') throw invalidEdit('A binding in Word has no closer.');
  const found = edit.action === 'bind' ? undefined : document.survey.register.bindings.find(({ id }) => id === edit.id);
  if (edit.action !== 'bind' && !found) throw invalidEdit('That binding is no longer in the document.');
  const edits =
    edit.action === 'bind'
      ? bind(document, edit)
      : change(document, found!, edit.action === 'change' ? edit.binding : undefined);
  draft.part(storyOf(document, edits.element).part).write(edits.toString());
}
