import { zipParts, type Parts } from '../package';

const ECMA = 'http://schemas.openxmlformats.org';
const OFFICE = 'http://schemas.microsoft.com/office';
const NAMESPACES = Object.entries({
  w: `${ECMA}/wordprocessingml/2006/main`,
  r: `${ECMA}/officeDocument/2006/relationships`,
  wp: `${ECMA}/drawingml/2006/wordprocessingDrawing`,
  a: `${ECMA}/drawingml/2006/main`,
  c: `${ECMA}/drawingml/2006/chart`,
  pic: `${ECMA}/drawingml/2006/picture`,
  mc: `${ECMA}/markup-compatibility/2006`,
  w14: `${OFFICE}/word/2010/wordml`,
  wps: `${OFFICE}/word/2010/wordprocessingShape`,
  v: 'urn:schemas-microsoft-com:vml',
})
  .map(([prefix, name]) => ` xmlns:${prefix}="${name}"`)
  .join('');

const escape = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('"', '&quot;');
const within = (name: string, content: string) => content && `<${name}>${content}</${name}>`;
let lastId = 100;

export const run = (text: string, properties = '') =>
  `<w:r>${within('w:rPr', properties)}<w:t xml:space="preserve">${escape(text)}</w:t></w:r>`;

/** Plain text becomes a run. */
export const p = (content = '', properties = '') =>
  `<w:p>${within('w:pPr', properties)}${!content || content.startsWith('<w:') ? content : run(content)}</w:p>`;

export function control(type: string, key: string, content: string, options: object = {}, properties = '') {
  const tag = escape(JSON.stringify({ BindingType: type, BindingKey: key, ...options }));
  return `<w:sdt><w:sdtPr><w:alias w:val="${type}: ${escape(key)}"/><w:tag w:val="${tag}"/><w:id w:val="${++lastId}"/>${properties}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;
}

export const field = (key: string, properties = '', prompt = key) => control('Field', key, run(prompt, properties));

export const cell = (content = p(), properties = '') => `<w:tc>${within('w:tcPr', properties)}${content}</w:tc>`;

/** What is not a cell, or a control around one, becomes a cell's paragraph. */
export const row = (...cells: string[]) =>
  `<w:tr>${cells.map((each) => (/<w:tc>|^<w:trPr>/.test(each) ? each : cell(p(each)))).join('')}</w:tr>`;

export const table = (widths: number[], rows: string, properties = '') =>
  `<w:tbl><w:tblPr><w:tblW w:w="${widths.reduce((a, b) => a + b)}" w:type="dxa"/>${properties}</w:tblPr><w:tblGrid>${widths.map((width) => `<w:gridCol w:w="${width}"/>`).join('')}</w:tblGrid>${rows}</w:tbl>`;

const drawing = (
  kind: string,
  content: string,
  width: number,
  height: number,
  uri = `${ECMA}/drawingml/2006/${kind}`,
) =>
  `<w:drawing><wp:inline distT="0" distB="0" distL="0" distR="0"><wp:extent cx="${width}" cy="${height}"/><wp:docPr id="${++lastId}" name="${kind}"/><a:graphic><a:graphicData uri="${uri}">${content}</a:graphicData></a:graphic></wp:inline></w:drawing>`;

export const picture = (id: string, width = 914400, height = 914400, shape = 'rect') =>
  `<w:r>${drawing('picture', `<pic:pic><pic:nvPicPr><pic:cNvPr id="0" name=""/><pic:cNvPicPr/></pic:nvPicPr><pic:blipFill><a:blip r:embed="${id}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill><pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext cx="${width}" cy="${height}"/></a:xfrm><a:prstGeom prst="${shape}"><a:avLst/></a:prstGeom></pic:spPr></pic:pic>`, width, height)}</w:r>`;

export const chart = (id: string) => `<w:r>${drawing('chart', `<c:chart r:id="${id}"/>`, 4572000, 2743200)}</w:r>`;

/** As Word saves one: twice. */
export function textBox(content: string) {
  const box = `<w:txbxContent>${content}</w:txbxContent>`;
  const shape = `<wps:wsp><wps:cNvSpPr txBox="1"/><wps:spPr/><wps:txbx>${box}</wps:txbx><wps:bodyPr/></wps:wsp>`;
  return `<w:r><mc:AlternateContent><mc:Choice Requires="wps">${drawing('box', shape, 914400, 914400, `${OFFICE}/word/2010/wordprocessingShape`)}</mc:Choice><mc:Fallback><w:pict><v:shape id="_x0000_s1026"><v:textbox>${box}</v:textbox></v:shape></w:pict></mc:Fallback></mc:AlternateContent></w:r>`;
}

export const numbered = (list = 1) => `<w:numPr><w:ilvl w:val="0"/><w:numId w:val="${list}"/></w:numPr>`;

export const NUMBERING =
  '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/><w:numFmt w:val="decimal"/><w:lvlText w:val="%1."/></w:lvl></w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>';

const ROOTS: Record<string, string> = { header: 'w:hdr', footer: 'w:ftr', chart: 'c:chartSpace' };

/**
 * `related` holds the content of other parts. Each key is the relationship's id and the part's name, and without its
 * number the kind: `header1`, `styles`, `footnotes`, `image1`, `chart1`.
 */
export function wordFile(body: string, related: Parts = {}, section = '<w:pgSz w:w="11906" w:h="16838"/>') {
  const xml = (root: string, content: string) =>
    `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<${root}${NAMESPACES} mc:Ignorable="w14">${content}</${root}>`;
  const link = (id: string, kind: string, target: string) =>
    `<Relationship Id="${id}" Type="${ECMA}/officeDocument/2006/relationships/${kind}" Target="${target}"/>`;
  const links = (content: string) =>
    `<Relationships xmlns="${ECMA}/package/2006/relationships">${content}</Relationships>`;
  const type = (name: string, kind: string) =>
    `<Override PartName="/word/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.${kind === 'chart' ? 'drawingml' : 'wordprocessingml'}.${kind}+xml"/>`;
  const parts: Parts = {};
  let [types, own] = [type('document', 'document.main'), ''];
  for (const [id, content] of Object.entries(related)) {
    const kind = id.replace(/\d+$/, '');
    const isXml = typeof content === 'string';
    const name = isXml ? `${id}.xml` : `media/${id}.png`;
    parts[`word/${name}`] = isXml ? xml(ROOTS[kind] ?? `w:${kind}`, content) : content;
    own += link(id, kind, name);
    if (isXml) types += type(id, kind);
  }
  return zipParts({
    '[Content_Types].xml': `<Types xmlns="${ECMA}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/><Default Extension="png" ContentType="image/png"/>${types}</Types>`,
    '_rels/.rels': links(link('rId1', 'officeDocument', 'word/document.xml')),
    'word/document.xml': xml('w:document', `<w:body>${body}<w:sectPr>${section}</w:sectPr></w:body>`),
    'word/_rels/document.xml.rels': links(own),
    ...parts,
  });
}
