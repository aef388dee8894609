import type { TargetKind } from '../../bindings/target';
import type { XmlElement } from '../../ooxml/xml/element';

export const SHAPES = ['p:sp', 'p:pic', 'p:grpSp', 'p:graphicFrame', 'p:cxnSp', 'p:contentPart'];

/** A shape, which a file may hold several times: for programs that know a newer feature, and for those that do not. */
export interface Shape {
  /** All of it: its `mc:AlternateContent`, or else the element. */
  readonly outer: XmlElement;
  /** What PowerPoint shows. */
  readonly element: XmlElement;
  readonly fallbacks: readonly XmlElement[];
  readonly id: string;
  readonly kind: TargetKind;
}

export const identityOf = (shape: XmlElement): XmlElement | undefined => shape.find('p:cNvPr', 'p14:cNvPr');

/** The `p:nvPr`, which holds a shape's placeholder and its tags. */
export const applicationPropertiesOf = (shape: XmlElement): XmlElement | undefined =>
  shape.children[0]?.child('p:nvPr');

export const graphicOf = (shape: XmlElement): XmlElement | undefined =>
  shape.child('a:graphic', 'a:graphicData')?.children[0];

const GRAPHIC_KINDS: Readonly<Record<string, TargetKind>> = {
  'a:tbl': 'table',
  'c:chart': 'chart',
  'cx:chart': 'extendedChart',
};

export function kindOf(shape: XmlElement): TargetKind {
  return shape.name === 'p:pic' ? 'picture' : (GRAPHIC_KINDS[graphicOf(shape)?.name ?? ''] ?? 'shape');
}

/** The shapes directly in a slide's tree or in a group. */
export function shapesIn(tree: XmlElement): Shape[] {
  return tree.childrenNamed(...SHAPES, 'mc:AlternateContent').flatMap((outer) => {
    const [element, ...fallbacks] =
      outer.name === 'mc:AlternateContent'
        ? outer.children.flatMap((branch) => branch.childrenNamed(...SHAPES))
        : [outer];
    return element
      ? [{ outer, element, fallbacks, id: identityOf(element)?.attr('id') ?? '', kind: kindOf(element) }]
      : [];
  });
}

/** As it follows a slide in a place: `chart "Sales"`. */
export function nameOf(shape: XmlElement): string {
  const kind = kindOf(shape);
  const noun = shape.name === 'p:grpSp' ? 'group' : kind === 'extendedChart' ? 'chart' : kind;
  const name = identityOf(shape)?.attr('name');
  return name ? `${noun} "${name}"` : noun;
}
