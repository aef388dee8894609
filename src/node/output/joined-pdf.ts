import {
  PDFDocument,
  PDFHexString,
  PDFName,
  PDFObjectCopier,
  PDFPage,
  type PDFPageLeaf,
  type PDFRef,
} from '@cantoo/pdf-lib';
import type { NamedFile } from '../../template/documents/zip-files';

interface Bookmark {
  readonly title: string;
  readonly page: PDFRef;
}

/** ISO 32000, 12.3.3: the items form a list that is linked both ways. */
function addOutline({ context, catalog }: PDFDocument, bookmarks: readonly Bookmark[]): void {
  const root = context.nextRef();
  const items = bookmarks.map(() => context.nextRef());
  bookmarks.forEach(({ title, page }, index) => {
    const item = { Title: PDFHexString.fromText(title), Parent: root, Dest: [page, 'Fit'] };
    context.assign(items[index]!, context.obj({ ...item, Prev: items[index - 1], Next: items[index + 1] }));
  });
  context.assign(root, context.obj({ Type: 'Outlines', First: items[0], Last: items.at(-1), Count: items.length }));
  catalog.set(PDFName.of('Outlines'), root);
}

/** The pages of all the files, with a bookmark for each. The tags that LibreOffice gave them for screen readers are left out. */
export async function joinPdfs(files: readonly NamedFile[]): Promise<Uint8Array> {
  const joined = await PDFDocument.create({ updateMetadata: false });
  const bookmarks: Bookmark[] = [];
  for (const { name, bytes } of files) {
    const source = await PDFDocument.load(bytes, { updateMetadata: false });
    // `copyPages` would copy a page a second time for each link that leads to it. By reference, each is copied once.
    const copier = PDFObjectCopier.for(source.context, joined.context);
    const pages = source.getPages().map(({ ref }) => copier.copy(ref));
    for (const ref of pages) joined.addPage(PDFPage.of(joined.context.lookup(ref) as PDFPageLeaf, ref, joined));
    if (pages[0]) bookmarks.push({ title: name, page: pages[0] });
  }
  addOutline(joined, bookmarks);
  return joined.save();
}
