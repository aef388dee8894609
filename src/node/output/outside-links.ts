import { gunzipSync } from 'node:zlib';
import { Draft } from '../../ooxml/package/draft';
import { Package, type Part } from '../../ooxml/package/package';
import { unescapeXml } from '../../ooxml/xml/escape';
import { decodeXml } from '../../ooxml/xml/parse-xml';

const HYPERLINK = /<(?:[^\s<>:]+:)?(?:hyperlink|hlinkClick|hlinkHover|hlinkMouseOver)\s[^<]*/g;
const ATTRIBUTE_VALUE = /=\s*["'](?=([^"'<]*))/g;
const PLAIN_ID = /^[\w.-]+$/;

/** LibreOffice tells a picture's kind by its start, whatever its name and content type say. */
const SNIFFED_BYTES = 4096;
const SVG = /<(?:[^\s<>:]+:)?svg[\s>]|<!DOCTYPE/i;
const NAMES_A_PICTURE = /<(?:[^\s<>:]+:)?(?:fe)?image\b|<!ENTITY/i;
const ZIP = '504b';
const COMPOUND_FILE = 'd0cf';
const GZIP = '1f8b';

/** Readable enough to be searched in UTF-8 and in UTF-16. */
const letters = (bytes: Buffer): string => bytes.toString('latin1').replaceAll('\0', '');

function bytesOf(part: Part): Buffer {
  const { buffer, byteOffset, byteLength } = part.bytes();
  return Buffer.from(buffer, byteOffset, byteLength);
}

/** A document, whose links LibreOffice would follow as well, or an SVG that takes in other pictures. */
function mayLinkItself(part: Part): boolean {
  let bytes = bytesOf(part);
  const signature = bytes.toString('hex', 0, 2);
  if (signature === ZIP || signature === COMPOUND_FILE) return true;
  try {
    if (signature === GZIP) bytes = gunzipSync(bytes, { maxOutputLength: part.file.limits.xmlBytes });
  } catch {
    return true;
  }
  const isSvg = /\.svgz?$/i.test(part.name) || SVG.test(letters(bytes.subarray(0, SNIFFED_BYTES)));
  return isSvg && NAMES_A_PICTURE.test(letters(bytes));
}

/** LibreOffice fetches whatever a picture's id leads to, so a hyperlink stays only while nothing else names its id. */
function harmlessHyperlinks(part: Part): Set<string> {
  const hyperlinks = part.relationships.filter((link) => link.kind === 'hyperlink' && PLAIN_ID.test(link.id));
  const ids = new Set(hyperlinks.map(({ id }) => id));
  if (ids.size === 0) return ids;
  for (const [, value] of decodeXml(part.bytes()).replace(HYPERLINK, '').matchAll(ATTRIBUTE_VALUE))
    ids.delete(unescapeXml(value!).trim());
  return ids;
}

/** Of a document that a Word document takes in as it opens. Undefined when it is not an Office file. */
function withoutOutsideLinks(chunk: Part): Uint8Array | undefined {
  try {
    const draft = new Draft(Package.open(chunk.bytes(), chunk.file));
    cutOutsideLinks(draft, false);
    return draft.save();
  } catch {
    return undefined;
  }
}

/**
 * Leaves nothing that makes LibreOffice ask for an address or read a file. An embedded object keeps the picture that
 * stands for it, and an SVG the bitmap that Office stores beside it.
 */
export function cutOutsideLinks(draft: Draft, keepsChunks = true): void {
  const { parts, main } = draft.source;
  const doubtful = new Set(parts.filter(mayLinkItself));
  for (const chunk of keepsChunks ? main.related('aFChunk') : []) {
    const bytes = doubtful.has(chunk) && withoutOutsideLinks(chunk);
    if (!bytes) continue;
    draft.part(chunk).write(bytes);
    doubtful.delete(chunk);
  }
  for (const origin of parts) {
    const part = draft.part(origin);
    const hyperlinks = harmlessHyperlinks(origin);
    part.unrelate(({ id, part: to }) => (to ? doubtful.has(to.origin!) : !hyperlinks.has(id)));
    // Written anew, since LibreOffice may read a doubled id or an unknown target mode in another way.
    part.relationshipsChanged = true;
  }
}
