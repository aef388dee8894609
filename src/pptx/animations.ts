import type { XmlEdits } from '../ooxml/xml/edits';
import type { XmlElement } from '../ooxml/xml/element';

const NODE_LISTS = ['p:tnLst', 'p:childTnLst', 'p:subTnLst'];

/** What goes with a target: its whole effect, or else the media node or the triggered sequence that it stands in. */
function effectOf(target: XmlElement): XmlElement | undefined {
  let nearest: XmlElement | undefined;
  for (let node = target.parent; node; node = node.parent) {
    if (!NODE_LISTS.includes(node.parent?.name ?? '')) continue;
    nearest ??= node;
    if (node.child('p:cTn')?.attr('presetClass')) return node;
  }
  return nearest;
}

function pruneTiming(edits: XmlEdits, timing: XmlElement, isGone: (target: XmlElement) => boolean): void {
  const removed = new Set<XmlElement | undefined>();
  const remove = (node: XmlElement | undefined): void => {
    removed.add(node);
    const list = node?.parent;
    if (!list || node === timing || !list.children.every((sibling) => removed.has(sibling))) return;
    if (list.name === 'p:tnLst') removed.add(timing);
    else if (list.name === 'p:childTnLst') remove(list.parent?.parent);
    else removed.add(list);
  };
  const isRemoved = (element: XmlElement | undefined): boolean =>
    !!element && (removed.has(element) || isRemoved(element.parent));

  const targets = timing.findAll('p:spTgt', 'p:inkTgt');
  for (const target of targets.filter(isGone)) remove(effectOf(target));
  for (const build of timing.child('p:bldLst')?.children ?? []) {
    const own = targets.filter((target) => target.attr('spid') === build.attr('spid'));
    if (isGone(build) || (own.length > 0 && own.every(isRemoved))) remove(build);
  }
  const goneNodes = new Set(
    timing
      .findAll('p:cTn')
      .filter(isRemoved)
      .map((node) => node.attr('id')),
  );
  for (const node of timing.findAll('p:tn')) {
    if (node.parent?.name === 'p:cond' && goneNodes.has(node.attr('val')))
      edits.replace(node.parent, '<p:cond delay="0"/>');
  }
  for (const element of removed) edits.remove(element);
}

/** Removes the animations of the shapes with these ids, and of paragraphs past the end of their text. */
export function pruneAnimations(edits: XmlEdits, gone: ReadonlySet<string | undefined>): void {
  const slide = edits.element;
  const lengths = new Map(
    slide.findAll('p:sp').map((shape) => [shape.find('p:cNvPr')?.attr('id'), shape.findAll('a:p').length]),
  );
  const isGone = (target: XmlElement): boolean =>
    gone.has(target.attr('spid')) ||
    (target.find('p:pRg')?.numberAttr('end') ?? -1) >= (lengths.get(target.attr('spid')) ?? Infinity);
  for (const timing of slide.findAll('p:timing')) pruneTiming(edits, timing, isGone);
}
