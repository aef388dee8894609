/* eslint-disable no-control-regex -- XML 1.0, section 2.2, forbids these characters. */
const TEXT_HAZARD = /[&<>\r\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/;
const ATTRIBUTE_HAZARD = /[&<>"\x00-\x1f\ud800-\udfff\ufffe\uffff]/;
/** With the `u` flag, the surrogate range matches only halves that stand alone. */
const FORBIDDEN = /[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/gu;
/* eslint-enable no-control-regex */

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};
const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
const OTHER_ENTITY = /&(?!amp;)/;
const escapeOf = (character: string): string => ESCAPES[character]!;

export const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n';

export function dropForbidden(text: string): string {
  return text.replace(FORBIDDEN, '');
}

/** For element content. Characters that XML forbids are dropped. */
export function escapeText(text: string): string {
  if (!TEXT_HAZARD.test(text)) return text;
  let escaped = '';
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x20 || code >= 0xd800) return dropForbidden(text).replace(/[&<>\r]/g, escapeOf);
    const entity = code === 0x26 ? '&amp;' : code === 0x3c ? '&lt;' : code === 0x3e ? '&gt;' : undefined;
    if (entity === undefined) continue;
    escaped += text.slice(start, at) + entity;
    start = at + 1;
  }
  return escaped + text.slice(start);
}

/** For a value between double quotes. Characters that XML forbids are dropped. */
export function escapeAttribute(text: string): string {
  return ATTRIBUTE_HAZARD.test(text) ? dropForbidden(text).replace(/[&<>"\t\n\r]/g, escapeOf) : text;
}

export function unescapeXml(markup: string): string {
  if (!markup.includes('&')) return markup;
  if (!OTHER_ENTITY.test(markup)) return markup.replaceAll('&amp;', '&');
  return markup.replace(
    /&(?:#x([\da-fA-F]+)|#(\d+)|(amp|lt|gt|quot|apos));/g,
    (_, hex?: string, decimal?: string, name?: string) => {
      if (name) return ENTITIES[name]!;
      const code = hex ? parseInt(hex, 16) : Number(decimal);
      return code <= 0x10ffff ? String.fromCodePoint(code) : '';
    },
  );
}

/** SpreadsheetML writes some characters as `_x000D_` (ECMA-376 part 1, 22.9.2.19). */
export function decodeString(text: string): string {
  return text.replace(/_x([\da-f]{4})_/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
