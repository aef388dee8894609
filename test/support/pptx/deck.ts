import { posix } from 'node:path';
import { zipParts, type Parts } from '../package';
import {
  COLOR_MAP,
  CONTENT_PLACEHOLDERS,
  designPlaceholder,
  layout,
  level,
  master,
  NAMESPACES,
  TABLE_STYLE,
  theme,
  tree,
} from './design';
import { escape, placeholder, type Shape } from './shapes';

const OFFICE = 'application/vnd.openxmlformats-officedocument.';

interface SlideSpec {
  shapes: Shape[];
  notes?: string[];
  /** The position of its layout. */
  layout?: number;
  /** Markup after the shapes, such as `p:timing`. */
  after?: string;
  tags?: Record<string, string>;
}

interface DeckSpec {
  /** Each section's name, and how many slides it takes. */
  sections?: [string, number][];
  layouts?: string[];
  accent?: string;
  /** Each custom show's slides, by number. */
  shows?: number[][];
}

/** Gives a shape its id, and the parts that it needs. */
export class SlideBuild {
  private lastId = 1;
  constructor(
    readonly file: FileBuild,
    readonly name: string,
  ) {}

  nextId() {
    return ++this.lastId;
  }

  own(kind: string, like: string, type: string, content: string | Uint8Array) {
    const name = like.replace('#', String(Object.keys(this.file.parts).length));
    return this.file.relate(this.name, kind, this.file.add(name, type, content));
  }

  tags(tags: Record<string, string> | undefined) {
    if (!tags) return '';
    const list = Object.entries(tags).map(([name, value]) => `<p:tag name="${name}" val="${escape(value)}"/>`);
    const id = this.own(
      'tags',
      'ppt/tags/tag#.xml',
      `${OFFICE}presentationml.tags+xml`,
      `<p:tagLst ${NAMESPACES}>${list.join('')}</p:tagLst>`,
    );
    return `<p:custDataLst><p:tags r:id="${id}"/></p:custDataLst>`;
  }
}

class FileBuild {
  readonly parts: Parts = {};
  private readonly links: Record<string, string[]> = {};
  private types = '';

  add(name: string, type: string, content: string | Uint8Array) {
    this.parts[name] =
      typeof content === 'string' ? `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\r\n${content}` : content;
    this.types += `<Override PartName="/${name}" ContentType="${type}"/>`;
    return name;
  }

  relate(owner: string, kind: string, target: string) {
    const links = (this.links[owner] ??= []);
    const type = kind.includes('/')
      ? kind
      : `http://schemas.openxmlformats.org/officeDocument/2006/relationships/${kind}`;
    links.push(
      `<Relationship Id="rId${links.length + 1}" Type="${type}" Target="${posix.relative(posix.dirname(owner), target)}"/>`,
    );
    return `rId${links.length}`;
  }

  zip() {
    const links = Object.entries(this.links).map(([owner, list]) => [
      posix.join(posix.dirname(owner), '_rels', `${posix.basename(owner)}.rels`),
      `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${list.join('')}</Relationships>`,
    ]);
    const types = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${this.types}</Types>`;
    return zipParts({ '[Content_Types].xml': types, ...Object.fromEntries(links), ...this.parts });
  }
}

/** A valid presentation. A slide may be given as its shapes alone. Slide ids count from 256. */
export function deck(
  given: (SlideSpec | Shape[])[],
  { sections, accent, shows, layouts = [layout('Content', CONTENT_PLACEHOLDERS)] }: DeckSpec = {},
) {
  const file = new FileBuild();
  const add = (name: string, type: string, markup: string) =>
    file.add(`ppt/${name}.xml`, `${OFFICE}${type.startsWith('theme') ? type : `presentationml.${type}`}+xml`, markup);
  const main = 'ppt/presentation.xml';
  file.relate('', 'officeDocument', main);
  const masterPart = add('slideMasters/slideMaster1', 'slideMaster', master(layouts.length));
  const themePart = add('theme/theme1', 'theme', theme(accent));
  file.relate(main, 'slideMaster', masterPart);
  for (const owner of [main, masterPart]) file.relate(owner, 'theme', themePart);
  const layoutParts = layouts.map((markup, at) => add(`slideLayouts/slideLayout${at + 1}`, 'slideLayout', markup));
  for (const part of layoutParts) {
    file.relate(masterPart, 'slideLayout', part);
    file.relate(part, 'slideMaster', masterPart);
  }
  file.relate(
    main,
    'tableStyles',
    add('tableStyles', 'tableStyles', `<a:tblStyleLst ${NAMESPACES} def="${TABLE_STYLE}"/>`),
  );

  const slides = given.map((slide) => (Array.isArray(slide) ? { shapes: slide } : slide));
  const notesMaster = 'ppt/notesMasters/notesMaster1.xml';
  let notesList = '';
  if (slides.some(({ notes }) => notes)) {
    const body = designPlaceholder(2, 'Notes', 'type="body" idx="1"', [54, 340, 432, 320]);
    add(
      'notesMasters/notesMaster1',
      'notesMaster',
      `<p:notesMaster ${NAMESPACES}><p:cSld>${tree(body)}</p:cSld>${COLOR_MAP}</p:notesMaster>`,
    );
    file.relate(notesMaster, 'theme', add('theme/theme2', 'theme', theme()));
    notesList = `<p:notesMasterIdLst><p:notesMasterId r:id="${file.relate(main, 'notesMaster', notesMaster)}"/></p:notesMasterIdLst>`;
  }
  const links = slides.map(({ shapes, notes, layout: position = 0, after = '', tags }, at) => {
    const build = new SlideBuild(file, `ppt/slides/slide${at + 1}.xml`);
    file.relate(build.name, 'slideLayout', layoutParts[position]!);
    const content = tree(shapes.map((shape) => shape(build)).join('')) + build.tags(tags);
    add(`slides/slide${at + 1}`, 'slide', `<p:sld ${NAMESPACES}><p:cSld>${content}</p:cSld>${after}</p:sld>`);
    if (notes) {
      const part = add(
        `notesSlides/notesSlide${at + 1}`,
        'notesSlide',
        `<p:notes ${NAMESPACES}><p:cSld>${tree(placeholder('type="body" idx="1"', notes)(build))}</p:cSld></p:notes>`,
      );
      file.relate(part, 'notesMaster', notesMaster);
      file.relate(part, 'slide', build.name);
      file.relate(build.name, 'notesSlide', part);
    }
    return file.relate(main, 'slide', build.name);
  });

  let next = 256;
  const sectionList = sections?.map(
    ([name, count], at) =>
      `<p14:section name="${escape(name)}" id="{AAAAAAAA-0000-4000-8000-${String(at).padStart(12, '0')}}"><p14:sldIdLst>${Array.from({ length: count }, () => `<p14:sldId id="${next++}"/>`).join('')}</p14:sldIdLst></p14:section>`,
  );
  const showList = shows?.map(
    (show, at) =>
      `<p:custShow name="Show ${at}" id="${at}"><p:sldLst>${show.map((number) => `<p:sld r:id="${links[number - 1]}"/>`).join('')}</p:sldLst></p:custShow>`,
  );
  add(
    'presentation',
    'presentation.main',
    `<p:presentation ${NAMESPACES}><p:sldMasterIdLst><p:sldMasterId id="2147483648" r:id="rId1"/></p:sldMasterIdLst>${notesList}` +
      `<p:sldIdLst>${links.map((id, at) => `<p:sldId id="${256 + at}" r:id="${id}"/>`).join('')}</p:sldIdLst><p:sldSz cx="12192000" cy="6858000"/><p:notesSz cx="6858000" cy="9144000"/>` +
      `${showList ? `<p:custShowLst>${showList.join('')}</p:custShowLst>` : ''}<p:defaultTextStyle>${level(18)}</p:defaultTextStyle>` +
      `${sectionList ? `<p:extLst><p:ext uri="{521415D9-36F7-43E2-AB2F-B90AF26B5E84}"><p14:sectionLst xmlns:p14="http://schemas.microsoft.com/office/powerpoint/2010/main">${sectionList.join('')}</p14:sectionLst></p:ext></p:extLst>` : ''}</p:presentation>`,
  );
  return file.zip();
}
