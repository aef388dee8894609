const ECMA = 'http://schemas.openxmlformats.org/';
const STRICT = 'http://purl.oclc.org/ooxml/';
const OFFICE = 'http://schemas.microsoft.com/office/';

/** Transitional and Strict differ only in their root and in the year. */
const standard = (area: string, name: string): [string, string] => [
  `${ECMA}${area}/2006/${name}`,
  `${STRICT}${area}/${name}`,
];

/** By the prefix that Office gives each: the Transitional name, then the Strict one where it differs. */
const PREFIXED = {
  a: standard('drawingml', 'main'),
  c: standard('drawingml', 'chart'),
  cdr: standard('drawingml', 'chartDrawing'),
  dgm: standard('drawingml', 'diagram'),
  pic: standard('drawingml', 'picture'),
  wp: standard('drawingml', 'wordprocessingDrawing'),
  xdr: standard('drawingml', 'spreadsheetDrawing'),
  p: standard('presentationml', 'main'),
  w: standard('wordprocessingml', 'main'),
  r: standard('officeDocument', 'relationships'),
  m: standard('officeDocument', 'math'),
  vt: standard('officeDocument', 'docPropsVTypes'),
  ds: standard('officeDocument', 'customXml'),
  mc: [`${ECMA}markup-compatibility/2006`],
  a14: [`${OFFICE}drawing/2010/main`],
  a16: [`${OFFICE}drawing/2014/main`],
  asvg: [`${OFFICE}drawing/2016/SVG/main`],
  c14: [`${OFFICE}drawing/2007/8/2/chart`],
  c15: [`${OFFICE}drawing/2012/chart`],
  c16: [`${OFFICE}drawing/2014/chart`],
  cx: [`${OFFICE}drawing/2014/chartex`],
  dsp: [`${OFFICE}drawing/2008/diagram`],
  p14: [`${OFFICE}powerpoint/2010/main`],
  w14: [`${OFFICE}word/2010/wordml`],
  w15: [`${OFFICE}word/2012/wordml`],
  wp14: [`${OFFICE}word/2010/wordprocessingDrawing`],
  wpg: [`${OFFICE}word/2010/wordprocessingGroup`],
  wps: [`${OFFICE}word/2010/wordprocessingShape`],
  x14: [`${OFFICE}spreadsheetml/2009/9/main`],
  xm: [`${OFFICE}excel/2006/main`],
  we: [`${OFFICE}webextensions/webextension/2010/11`],
  wetp: [`${OFFICE}webextensions/taskpanes/2010/11`],
  v: ['urn:schemas-microsoft-com:vml'],
  o: ['urn:schemas-microsoft-com:office:office'],
} satisfies Record<string, string[]>;

export type Prefix = keyof typeof PREFIXED;

export const CONTENT_TYPES_NAMESPACE = `${ECMA}package/2006/content-types`;
export const RELATIONSHIPS_NAMESPACE = `${ECMA}package/2006/relationships`;
export const SPREADSHEET_NAMESPACE = `${ECMA}spreadsheetml/2006/main`;

const UNPREFIXED = [
  ...standard('spreadsheetml', 'main'),
  CONTENT_TYPES_NAMESPACE,
  RELATIONSHIPS_NAMESPACE,
  `${ECMA}officeDocument/2006/extended-properties`,
  `${STRICT}officeDocument/extendedProperties`,
];

const USUAL_PREFIXES = new Map<string, string>([
  ...Object.entries(PREFIXED).flatMap(([prefix, names]) => names.map((name): [string, string] => [name, prefix])),
  ...UNPREFIXED.map((name): [string, string] => [name, '']),
]);

/** The prefix that the engine expects for a namespace that a file declares under `written`. */
export function usualPrefix(namespace: string, written: string): string {
  return USUAL_PREFIXES.get(namespace) ?? (Object.hasOwn(PREFIXED, written) ? `${written}_` : written);
}

export function namespaceOf(prefix: Prefix, strict: boolean): string {
  return (strict ? PREFIXED[prefix].at(-1) : PREFIXED[prefix][0])!;
}

/** Declarations to put in a start tag, each with a space before it. */
export function xmlns(strict: boolean, ...prefixes: Prefix[]): string {
  return prefixes.map((prefix) => ` xmlns:${prefix}="${namespaceOf(prefix, strict)}"`).join('');
}

export function isStrictName(namespace: string): boolean {
  return namespace.startsWith(STRICT);
}
