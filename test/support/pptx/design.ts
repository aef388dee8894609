export const NAMESPACES =
  'xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" xmlns:r="http://schemas.openxmlformats.org/officeDocument/2006/relationships" xmlns:p="http://schemas.openxmlformats.org/presentationml/2006/main"';
export const COLOR_MAP =
  '<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2" accent1="accent1" accent2="accent2" accent3="accent3" accent4="accent4" accent5="accent5" accent6="accent6" hlink="hlink" folHlink="folHlink"/>';
export const TABLE_STYLE = '{5C22544A-7EE6-4342-B048-85BDC9FD1C3A}';

/** In points: left, top, width, height. The slide is 960 by 540. */
export type Box = [number, number, number, number];

export const transform = (box: Box, name = 'a:xfrm', more = '') => {
  const [x, y, cx, cy] = box.map((points) => Math.round(points * 12_700));
  return `<${name}><a:off x="${x}" y="${y}"/><a:ext cx="${cx}" cy="${cy}"/>${more}</${name}>`;
};

export const tree = (shapes: string) =>
  `<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes}</p:spTree>`;

export const designPlaceholder = (
  id: number,
  name: string,
  attributes: string,
  box?: Box,
  body = '<a:bodyPr/><a:lstStyle/>',
  content = `<a:r><a:rPr lang="en-US"/><a:t>${name}</a:t></a:r>`,
) =>
  `<p:sp><p:nvSpPr><p:cNvPr id="${id}" name="${name}"/><p:cNvSpPr><a:spLocks noGrp="1"/></p:cNvSpPr><p:nvPr><p:ph ${attributes}/></p:nvPr></p:nvSpPr>` +
  `<p:spPr>${box ? `${transform(box)}<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>` : ''}</p:spPr><p:txBody>${body}<a:p>${content}</a:p></p:txBody></p:sp>`;

export function theme(accent = '0F6E6E') {
  const colors = {
    dk1: '1B2733',
    lt1: 'FFFFFF',
    dk2: '12343B',
    lt2: 'F1F5F4',
    accent1: accent,
    accent2: 'E8A33D',
    accent3: '5B8DB8',
    accent4: 'C2553F',
    accent5: '7FA650',
    accent6: '66727D',
    hlink: '0F6E6E',
    folHlink: '66727D',
  };
  const scheme = Object.entries(colors).map(([name, rgb]) => `<a:${name}><a:srgbClr val="${rgb}"/></a:${name}>`);
  const font = (name: string, face: string) =>
    `<a:${name}><a:latin typeface="${face}"/><a:ea typeface=""/><a:cs typeface=""/></a:${name}>`;
  const fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>';
  return (
    `<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="Harbour"><a:themeElements><a:clrScheme name="Harbour">${scheme.join('')}</a:clrScheme>` +
    `<a:fontScheme name="Harbour">${font('majorFont', 'Cambria')}${font('minorFont', 'Calibri')}</a:fontScheme>` +
    `<a:fmtScheme name="Flat"><a:fillStyleLst>${fill.repeat(3)}</a:fillStyleLst><a:lnStyleLst>${`<a:ln w="9525">${fill}</a:ln>`.repeat(3)}</a:lnStyleLst>` +
    `<a:effectStyleLst>${'<a:effectStyle><a:effectLst/></a:effectStyle>'.repeat(3)}</a:effectStyleLst><a:bgFillStyleLst>${fill.repeat(3)}</a:bgFillStyleLst></a:fmtScheme></a:themeElements></a:theme>`
  );
}

const NUMBER = '<a:fld id="{B6F15528-21DE-4FAA-801E-634DDDAF4B2B}" type="slidenum"><a:t>‹#›</a:t></a:fld>';

export const level = (size: number, font = 'mn', paragraph = '>', color = 'tx1') =>
  `<a:lvl1pPr${paragraph}<a:defRPr sz="${size * 100}"><a:solidFill><a:schemeClr val="${color}"/></a:solidFill><a:latin typeface="+${font}-lt"/></a:defRPr></a:lvl1pPr>`;

export function master(layouts: number) {
  const flush = (anchor: string, list = '') =>
    `<a:bodyPr lIns="0" rIns="0" anchor="${anchor}"><a:normAutofit/></a:bodyPr><a:lstStyle>${list}</a:lstStyle>`;
  const shapes =
    designPlaceholder(2, 'Title', 'type="title"', [56, 30, 848, 62], flush('ctr')) +
    designPlaceholder(3, 'Text', 'type="body" idx="1"', [56, 110, 848, 370], flush('t')) +
    designPlaceholder(
      4,
      'Footer',
      'type="ftr" idx="3"',
      [56, 502, 600, 22],
      flush('ctr', level(11, 'mn', '>', 'accent6')),
    ) +
    designPlaceholder(
      5,
      'Number',
      'type="sldNum" idx="4"',
      [824, 502, 80, 22],
      flush('ctr', level(11, 'mn', ' algn="r">', 'accent6')),
      NUMBER,
    );
  const ids = Array.from(
    { length: layouts },
    (_, at) => `<p:sldLayoutId id="${2147483649 + at}" r:id="rId${at + 2}"/>`,
  );
  const bullets =
    ' marL="228600" indent="-228600"><a:spcBef><a:spcPts val="800"/></a:spcBef><a:buClr><a:schemeClr val="accent1"/></a:buClr><a:buFont typeface="Arial"/><a:buChar char="•"/>';
  return (
    `<p:sldMaster ${NAMESPACES}><p:cSld><p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>${tree(shapes)}</p:cSld>${COLOR_MAP}<p:sldLayoutIdLst>${ids.join('')}</p:sldLayoutIdLst>` +
    `<p:txStyles><p:titleStyle>${level(30, 'mj', ' algn="l">', 'tx2')}</p:titleStyle><p:bodyStyle>${level(20, 'mn', bullets)}</p:bodyStyle><p:otherStyle>${level(18)}</p:otherStyle></p:txStyles></p:sldMaster>`
  );
}

export const layout = (name: string, shapes: string, background = '') =>
  `<p:sldLayout ${NAMESPACES} preserve="1"><p:cSld name="${name}">${background}${tree(shapes)}</p:cSld><p:clrMapOvr><a:masterClrMapping/></p:clrMapOvr></p:sldLayout>`;

export const CONTENT_PLACEHOLDERS =
  designPlaceholder(2, 'Title', 'type="title"') +
  designPlaceholder(3, 'Text', 'idx="1"') +
  designPlaceholder(4, 'Footer', 'type="ftr" idx="10"') +
  designPlaceholder(5, 'Number', 'type="sldNum" idx="11"', undefined, undefined, NUMBER);
