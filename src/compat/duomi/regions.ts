import type { Part } from '../../ooxml/package/package';
import {
  allShapes,
  boxOnSlide,
  identityOf,
  inheritance,
  placeholderOf,
  readParagraph,
  type Box,
  type Shape,
} from '../../pptx/facade';
import type { Line } from './slide-data';

export type Role = Line | 'leftHeader' | 'rightHeader' | 'body' | 'text' | 'bullets' | 'agenda' | 'table' | 'chart';

/** A shape of a template's slide that content can go in. */
export interface Region {
  readonly id: string;
  readonly role: Role;
  readonly box: Box;
  /** It is empty or holds only a marker, so it must not be left as it is. */
  readonly blank: boolean;
}

const MARKERS = new Map<string, Role>([
  ['lhs_header', 'leftHeader'],
  ['rhs_header', 'rightHeader'],
  ['bullet_placeholder', 'bullets'],
  ...(['text', 'agenda', 'title', 'subtitle', 'header', 'footer', 'footnote'] as const).map((role): [string, Role] => [
    `${role}_placeholder`,
    role,
  ]),
]);
const PLACEHOLDER_ROLES: Readonly<Record<string, Role>> = {
  title: 'title',
  ctrTitle: 'title',
  subTitle: 'subtitle',
  ftr: 'footer',
  hdr: 'header',
  body: 'body',
  obj: 'body',
};
/** Designers make these from text placeholders, and say so in their names. */
const NAMED = /\b(subtitle|footnote|header)\b/i;

function roleOf({ element, kind }: Shape, lines: readonly string[], slide: Part): Role | undefined {
  if (kind === 'table' || kind === 'chart') return kind;
  if (element.name !== 'p:sp') return undefined;
  const marked = MARKERS.get(lines[0]?.toLowerCase() ?? '');
  if (marked) return marked;
  const placeholder = placeholderOf(element);
  const role = placeholder && PLACEHOLDER_ROLES[placeholder.attr('type') ?? 'obj'];
  if (role !== 'body') return role;
  const names = inheritance(element, slide).map((each) => identityOf(each)?.attr('name'));
  return (NAMED.exec(names.join(' '))?.[1]!.toLowerCase() as Role | undefined) ?? role;
}

/** In reading order: by rows from the top, and in each from the left. */
export function regionsOf(slide: Part): Region[] {
  const regions = allShapes(slide.xml()).flatMap((shape): Region[] => {
    const lines = (shape.element.child('p:txBody')?.childrenNamed('a:p') ?? [])
      .map((paragraph) => readParagraph(paragraph).text.trim())
      .filter(Boolean);
    const role = roleOf(shape, lines, slide);
    return role
      ? [
          {
            id: shape.id,
            role,
            box: boxOnSlide(shape.element, slide),
            blank: lines.length === 0 || MARKERS.has(lines[0]!.toLowerCase()),
          },
        ]
      : [];
  });
  const sideBySide = (a: Box, b: Box): boolean => a.y < b.y + b.height && b.y < a.y + a.height;
  return regions.sort(({ box: a }, { box: b }) => (sideBySide(a, b) ? a.x - b.x : a.y - b.y));
}
