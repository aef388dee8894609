import type { SlideBuild } from './deck';
import { TABLE_STYLE, transform, type Box } from './design';

export type Shape = (slide: SlideBuild) => string;
/** A paragraph's text, or its runs: a run that starts with `*` is bold. Text that starts with `<a:` is markup. */
export type Paragraph = string | string[];

interface Look {
  alt?: string;
  name?: string;
  box?: Box;
  /** The number of the slide that a click leads to. */
  linkTo?: number;
  tags?: Record<string, string>;
}

export const escape = (text: string) =>
  text.replace(/[&<>"]/g, (each) => ({ '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' })[each]!);
export const solid = (color: string) =>
  `<a:solidFill>${/^[\dA-F]{6}$/.test(color) ? `<a:srgbClr val="${color}"/>` : `<a:schemeClr val="${color}"/>`}</a:solidFill>`;

function run(text: string) {
  if (text.startsWith('<a:')) return text;
  return (
    text &&
    `<a:r><a:rPr lang="en-US"${text.startsWith('*') ? ' b="1"' : ''}/><a:t>${escape(text.replace(/^\*/, ''))}</a:t></a:r>`
  );
}

const paragraphs = (list: Paragraph[]) =>
  list.map((paragraph) => `<a:p>${[paragraph].flat().map(run).join('')}</a:p>`).join('');

function identity(slide: SlideBuild, { alt, name, linkTo }: Look, fallback: string) {
  const link = linkTo
    ? `<a:hlinkClick r:id="${slide.file.relate(slide.name, 'slide', `ppt/slides/slide${linkTo}.xml`)}" action="ppaction://hlinksldjump"/>`
    : '';
  return `<p:cNvPr id="${slide.nextId()}" name="${name ?? fallback}"${alt === undefined ? '' : ` descr="${escape(alt)}"`}>${link}</p:cNvPr>`;
}

const RECTANGLE = '<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>';

export const textBox =
  (text: Paragraph[], look: Look & { body?: string; format?: string } = {}): Shape =>
  (slide) =>
    `<p:sp><p:nvSpPr>${identity(slide, look, 'Text')}<p:cNvSpPr txBox="1"/><p:nvPr>${slide.tags(look.tags)}</p:nvPr></p:nvSpPr><p:spPr>${transform(look.box ?? [56, 60, 848, 420])}${look.format ?? RECTANGLE}</p:spPr>` +
    `<p:txBody>${look.body ?? '<a:bodyPr/>'}<a:lstStyle/>${paragraphs(text)}</p:txBody></p:sp>`;

/** `attributes` are those of its `p:ph`. */
export const placeholder =
  (attributes: string, text: Paragraph[], look: Look = {}): Shape =>
  (slide) =>
    `<p:sp><p:nvSpPr>${identity(slide, look, 'Placeholder')}<p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph ${attributes}/></p:nvPr></p:nvSpPr><p:spPr>${look.box ? transform(look.box) : ''}</p:spPr>` +
    `<p:txBody><a:bodyPr/><a:lstStyle/>${paragraphs(text)}</p:txBody></p:sp>`;

export const title = (text: Paragraph) => placeholder('type="title"', [text], { name: 'Title' });

export const picture =
  (png: Uint8Array, look: Look & { format?: string } = {}): Shape =>
  (slide) =>
    `<p:pic><p:nvPicPr>${identity(slide, look, 'Picture')}<p:cNvPicPr/><p:nvPr/></p:nvPicPr><p:blipFill><a:blip r:embed="${slide.own('image', 'ppt/media/image#.png', 'image/png', png)}"/>` +
    `<a:stretch><a:fillRect/></a:stretch></p:blipFill><p:spPr>${transform(look.box ?? [100, 100, 200, 200])}${look.format ?? RECTANGLE}</p:spPr></p:pic>`;

export const group =
  (members: Shape[], look: Look = {}): Shape =>
  (slide) =>
    `<p:grpSp><p:nvGrpSpPr>${identity(slide, look, 'Group')}<p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr>` +
    `<p:grpSpPr>${transform([0, 0, 960, 540], 'a:xfrm', '<a:chOff x="0" y="0"/><a:chExt cx="12192000" cy="6858000"/>')}</p:grpSpPr>${members.map((member) => member(slide)).join('')}</p:grpSp>`;

export const connector =
  (from: number, to: number): Shape =>
  (slide) =>
    `<p:cxnSp><p:nvCxnSpPr>${identity(slide, {}, 'Connector')}<p:cNvCxnSpPr><a:stCxn id="${from}" idx="0"/><a:endCxn id="${to}" idx="0"/></p:cNvCxnSpPr><p:nvPr/></p:nvCxnSpPr><p:spPr/></p:cxnSp>`;

const frame = (slide: SlideBuild, look: Look, name: string, box: Box, kind: string, content: string) =>
  `<p:graphicFrame><p:nvGraphicFramePr>${identity(slide, look, name)}<p:cNvGraphicFramePr/><p:nvPr/></p:nvGraphicFramePr>${transform(box, 'p:xfrm')}` +
  `<a:graphic><a:graphicData uri="http://schemas.openxmlformats.org/drawingml/2006/${kind}">${content}</a:graphicData></a:graphic></p:graphicFrame>`;

export type Cell = Paragraph | { text: Paragraph; attributes?: string; properties?: string };

/** Columns are 100 points wide and rows 30 high, unless `widths` and `height` say otherwise. */
export const table =
  (rows: Cell[][], look: Look & { widths?: number[]; height?: number; properties?: string } = {}): Shape =>
  (slide) => {
    const { widths = rows[0]!.map(() => 100), height = 30, box: [x, y] = [56, 110] } = look;
    const id = (name: string, uri: string, value: number) =>
      `<a:extLst><a:ext uri="{${uri}}"><a16:${name} xmlns:a16="http://schemas.microsoft.com/office/drawing/2014/main" val="${value}"/></a:ext></a:extLst>`;
    const grid = widths.map(
      (width, at) =>
        `<a:gridCol w="${width * 12_700}">${id('colId', '9D8B030D-6E8A-4147-A177-3AD203B41FA5', at + 1)}</a:gridCol>`,
    );
    const cell = (given: Cell) => {
      const {
        text,
        attributes = '',
        properties = '<a:tcPr/>',
      } = typeof given === 'string' || Array.isArray(given) ? { text: given } : given;
      return `<a:tc${attributes && ` ${attributes}`}><a:txBody><a:bodyPr/><a:lstStyle/>${paragraphs([text])}</a:txBody>${properties}</a:tc>`;
    };
    const body = rows.map(
      (row, at) =>
        `<a:tr h="${height * 12_700}">${row.map(cell).join('')}${id('rowId', '0D108BD9-81ED-4DB2-BD59-A6C34878D82A', at + 1)}</a:tr>`,
    );
    const properties =
      look.properties ?? `<a:tblPr firstRow="1" bandRow="1"><a:tableStyleId>${TABLE_STYLE}</a:tableStyleId></a:tblPr>`;
    const box: Box = [x, y, widths.reduce((sum, width) => sum + width, 0), rows.length * height];
    return frame(
      slide,
      look,
      'Table',
      box,
      'table',
      `<a:tbl>${properties}<a:tblGrid>${grid.join('')}</a:tblGrid>${body.join('')}</a:tbl>`,
    );
  };

/** `content` is that of `c:chart`. */
export const chart =
  (content: string, look: Look & { after?: string } = {}): Shape =>
  (slide) => {
    const namespace = 'xmlns:c="http://schemas.openxmlformats.org/drawingml/2006/chart"';
    const markup = `<c:chartSpace ${namespace} xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main"><c:roundedCorners val="0"/><c:chart>${content}</c:chart>${look.after ?? ''}</c:chartSpace>`;
    const id = slide.own(
      'chart',
      'ppt/charts/chart#.xml',
      'application/vnd.openxmlformats-officedocument.drawingml.chart+xml',
      markup,
    );
    return frame(
      slide,
      look,
      'Chart',
      look.box ?? [56, 110, 600, 360],
      'chart',
      `<c:chart ${namespace} r:id="${id}"/>`,
    );
  };
