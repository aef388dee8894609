import type { Size } from '../../drawing/image/placement';
import { EMU_PER_PIXEL } from '../../drawing/units';
import { Package, type PackageSettings } from '../../ooxml/package/package';
import { relationshipsPartOf } from '../../ooxml/package/part-names';
import { kindOf, relationshipsMarkup, relationshipType } from '../../ooxml/package/relationships';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { CONTENT_TYPES_NAMESPACE, xmlns } from '../../ooxml/xml/namespaces';
import { pack } from '../../ooxml/zip/compression';

interface BlankPart {
  readonly name: string;
  readonly type: string;
  readonly markup: string;
  /** Kinds and part names. They take the ids `rId1`, `rId2` and so on. */
  readonly links: readonly (readonly [string, string])[];
}

export const SLIDE_NAMESPACES = xmlns(false, 'a', 'r', 'p');
const MAIN = 'ppt/presentation.xml';
const THEME = 'ppt/theme/theme1.xml';
const MASTER = 'ppt/slideMasters/slideMaster1.xml';
const LAYOUT = 'ppt/slideLayouts/slideLayout1.xml';
const ACCENTS = ['2563EB', 'EA580C', '16A34A', '9333EA', 'DB2777', '0891B2'];
const COLORS = {
  ...{ dk1: '000000', lt1: 'FFFFFF', dk2: '1F2937', lt2: 'F3F4F6' },
  ...Object.fromEntries(ACCENTS.map((rgb, index) => [`accent${index + 1}`, rgb])),
  ...{ hlink: '2563EB', folHlink: '9333EA' },
};

export const shapeTree = (shapes = ''): string =>
  `<p:spTree><p:nvGrpSpPr><p:cNvPr id="1" name=""/><p:cNvGrpSpPr/><p:nvPr/></p:nvGrpSpPr><p:grpSpPr/>${shapes}</p:spTree>`;

function themeMarkup(): string {
  const colors = Object.entries(COLORS).map(([name, rgb]) => `<a:${name}><a:srgbClr val="${rgb}"/></a:${name}>`);
  const font = '<a:latin typeface="Arial"/><a:ea typeface=""/><a:cs typeface=""/>';
  const fill = '<a:solidFill><a:schemeClr val="phClr"/></a:solidFill>';
  const list = (name: string, style: string): string => `<a:${name}StyleLst>${style.repeat(3)}</a:${name}StyleLst>`;
  const formats = [
    list('fill', fill),
    list('ln', `<a:ln w="${EMU_PER_PIXEL}">${fill}</a:ln>`),
    list('effect', '<a:effectStyle><a:effectLst/></a:effectStyle>'),
    list('bgFill', fill),
  ];
  return `<a:theme${xmlns(false, 'a')} name="Design"><a:themeElements><a:clrScheme name="Design">${colors.join('')}</a:clrScheme><a:fontScheme name="Design"><a:majorFont>${font}</a:majorFont><a:minorFont>${font}</a:minorFont></a:fontScheme><a:fmtScheme name="Design">${formats.join('')}</a:fmtScheme></a:themeElements></a:theme>`;
}

function masterMarkup(): string {
  const accents = ACCENTS.map((_, index) => ` accent${index + 1}="accent${index + 1}"`).join('');
  const map = `<p:clrMap bg1="lt1" tx1="dk1" bg2="lt2" tx2="dk2"${accents} hlink="hlink" folHlink="folHlink"/>`;
  const background = '<p:bg><p:bgRef idx="1001"><a:schemeClr val="bg1"/></p:bgRef></p:bg>';
  return `<p:sldMaster${SLIDE_NAMESPACES}><p:cSld>${background}${shapeTree()}</p:cSld>${map}<p:sldLayoutIdLst><p:sldLayoutId id="2147483649" r:id="rId1"/></p:sldLayoutIdLst><p:txStyles><p:titleStyle/><p:bodyStyle/><p:otherStyle/></p:txStyles></p:sldMaster>`;
}

function partsOf(size: Size, count: number): BlankPart[] {
  const slides = Array.from({ length: count }, (_, index) => `ppt/slides/slide${index + 1}.xml`);
  const ids = slides.map((_, index) => `<p:sldId id="${256 + index}" r:id="rId${index + 3}"/>`).join('');
  return [
    {
      name: MAIN,
      type: 'presentationml.presentation.main',
      markup: `<p:presentation${SLIDE_NAMESPACES}><p:sldMasterIdLst><p:sldMasterId id="2147483648" r:id="rId1"/></p:sldMasterIdLst><p:sldIdLst>${ids}</p:sldIdLst><p:sldSz cx="${size.width}" cy="${size.height}"/><p:notesSz cx="6858000" cy="9144000"/></p:presentation>`,
      links: [
        ['slideMaster', MASTER],
        ['theme', THEME],
        ...slides.map((name) => ['slide', name] as const),
        ['presProps', 'ppt/presProps.xml'],
      ],
    },
    {
      name: 'ppt/presProps.xml',
      type: 'presentationml.presProps',
      markup: `<p:presentationPr${SLIDE_NAMESPACES}/>`,
      links: [],
    },
    { name: THEME, type: 'theme', markup: themeMarkup(), links: [] },
    {
      name: MASTER,
      type: 'presentationml.slideMaster',
      markup: masterMarkup(),
      links: [
        ['slideLayout', LAYOUT],
        ['theme', THEME],
      ],
    },
    {
      name: LAYOUT,
      type: 'presentationml.slideLayout',
      markup: `<p:sldLayout${SLIDE_NAMESPACES} type="blank" preserve="1"><p:cSld name="Blank">${shapeTree()}</p:cSld></p:sldLayout>`,
      links: [['slideMaster', MASTER]],
    },
    ...slides.map((name): BlankPart => ({
      name,
      type: 'presentationml.slide',
      markup: `<p:sld${SLIDE_NAMESPACES}><p:cSld>${shapeTree()}</p:cSld></p:sld>`,
      links: [['slideLayout', LAYOUT]],
    })),
  ];
}

function linksFile({ name, links }: Pick<BlankPart, 'name' | 'links'>): [string, string] {
  const relationships = links.map(([kind, target], index) => {
    const type = relationshipType(kind, false);
    return { id: `rId${index + 1}`, type, kind: kindOf(type), target, external: false, part: { name: target } };
  });
  return [relationshipsPartOf(name), relationshipsMarkup(name, relationships)];
}

/** A deck of empty slides. `size` is in EMU. */
export function blankDeck(size: Size, count: number, settings: PackageSettings): Package {
  const parts = partsOf(size, count);
  const overrides = parts.map(
    ({ name, type }) =>
      `<Override PartName="/${name}" ContentType="application/vnd.openxmlformats-officedocument.${type}+xml"/>`,
  );
  const defaults =
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>';
  const files: [string, string][] = [
    [
      '[Content_Types].xml',
      `${XML_DECLARATION}<Types xmlns="${CONTENT_TYPES_NAMESPACE}">${defaults}${overrides.join('')}</Types>`,
    ],
    linksFile({ name: '', links: [['officeDocument', MAIN]] }),
    ...parts.map(({ name, markup }): [string, string] => [name, XML_DECLARATION + markup]),
    ...parts.filter(({ links }) => links.length > 0).map(linksFile),
  ];
  const encoder = new TextEncoder();
  return new Package(
    files.map(([name, text]) => ({ name, packed: pack(encoder.encode(text), settings.compression) })),
    settings,
  );
}
