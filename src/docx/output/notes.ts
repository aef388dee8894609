import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { xmlns } from '../../ooxml/xml/namespaces';
import { markupOf } from '../block-writer';
import type { Context } from '../context';
import type { WordDocument } from '../document';
import { documentPart } from './relationships';

const KINDS = ['footnote', 'endnote', 'comment'];
const THREAD_PARTS = ['commentsExtended', 'commentsIds', 'commentsExtensible'];

const separators = (kind: string): string =>
  ['separator', 'continuationSeparator']
    .map(
      (type, index) => `<w:${kind} w:type="${type}" w:id="${index - 1}"><w:p><w:r><w:${type}/></w:r></w:p></w:${kind}>`,
    )
    .join('');

const threadId = (comment: XmlElement): string | undefined => comment.findAll('w:p').at(-1)?.attr('w14:paraId');

/** The footnotes, endnotes and comments of one render. Each is written when, and as often as, its reference is. */
export class Notes {
  private readonly written = new Map(KINDS.map((kind) => [kind, new Map<string, string>()]));
  private readonly indexes = new Map<XmlElement, Map<string | undefined, XmlElement>>();
  /** What says of a copied comment that it is a reply, or resolved. */
  private threads = '';

  constructor(private readonly host: WordDocument) {}

  private indexOf(root: XmlElement, key: string): Map<string | undefined, XmlElement> {
    let index = this.indexes.get(root);
    if (!index) this.indexes.set(root, (index = new Map(root.children.map((child) => [child.attr(key), child]))));
    return index;
  }

  add(kind: string, own: string, document: WordDocument, { scope, output, copy }: Context): void {
    const story = document.storyOfKind(`${kind}s`);
    const note = story && this.indexOf(story.root, 'w:id').get(own);
    const id = output.ids.number(copy, kind, own);
    const written = this.written.get(kind)!;
    if (!note || written.has(id)) return;
    written.set(id, '');
    const part = documentPart(output.draft.main, `${kind}s`);
    written.set(id, markupOf(story.plan(note, { scope, copy }), { scope, output, copy, part }));

    const [threads] =
      kind === 'comment' && copy.renewals && document === this.host
        ? document.file.main.related('commentsExtended')
        : [];
    const entry = threads && this.indexOf(threads.xml(), 'w15:paraId').get(threadId(note));
    this.threads +=
      entry?.markup.replace(/(?<=paraId(?:Parent)?=")\w+/g, (old) => output.ids.paragraph(copy, old)) ?? '';
  }

  /** Writes the parts that differ from the template's. */
  write(context: Context): void {
    const { host } = this;
    const { draft } = context.output;
    for (const [kind, written] of this.written) {
      const story = host.storyOfKind(`${kind}s`);
      if (!story) {
        const content = (kind === 'comment' ? '' : separators(kind)) + [...written.values()].join('');
        const root = `<w:${kind}s${xmlns(draft.source.strict, 'w')}>${content}</w:${kind}s>`;
        if (written.size > 0) documentPart(draft.main, `${kind}s`).write(XML_DECLARATION + root);
        continue;
      }
      const referenced = host.referencedNotes(kind);
      const notes = story.root.childrenNamed(`w:${kind}`);
      const ids = new Set(notes.map((note) => note.attr('w:id') ?? ''));
      for (const id of ids) if (!referenced.has(id)) this.add(kind, id, host, context);
      if (!story.hasBindings && written.size === ids.size && [...ids].every((id) => written.has(id))) continue;

      const order = [...ids, ...[...written.keys()].filter((id) => !ids.has(id))];
      const content = order.map((id) => written.get(id) ?? '').join('');
      draft.part(story.part).write(new XmlEdits(story.root).replaceContent(story.root, content).toString());
      if (kind === 'comment')
        this.writeThreads(
          notes.filter((note) => !written.has(note.attr('w:id') ?? '')),
          context,
        );
    }
  }

  /** The parts beside the comments lose the entries of those that went. */
  private writeThreads(gone: readonly XmlElement[], { output }: Context): void {
    const dead = new Set(gone.flatMap((comment) => threadId(comment) ?? []));
    for (const part of THREAD_PARTS.flatMap((kind): Part[] => this.host.file.main.related(kind))) {
      const root = part.xml();
      const edits = new XmlEdits(root);
      for (const entry of root.children) {
        const ids = entry.attributes.filter(({ name }) => /:(paraId|durableId)$/.test(name)).map(({ value }) => value);
        if (!ids.some((id) => dead.has(id))) continue;
        edits.remove(entry);
        for (const id of ids) dead.add(id);
      }
      if (root.name === 'w15:commentsEx' && this.threads) edits.append(root, this.threads);
      if (edits.changed) output.draft.part(part).write(edits.toString());
    }
  }
}
