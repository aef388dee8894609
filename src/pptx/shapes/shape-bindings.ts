import { rendererOf, type Renderers, type TypeName } from '../../bindings/catalogue/type-name';
import type { Site } from '../../bindings/site';
import { isFillableChart } from '../../drawing/chart';
import { readColor, solidFill } from '../../drawing/color';
import { fillOf, setFill, SHAPE_PROPERTIES } from '../../drawing/fill';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import type { SlideContext } from '../context';
import { slideLink, webLink } from '../links';
import type { Surroundings } from '../survey';
import { bindPicture } from './picture';
import { graphicOf, identityOf, kindOf, SHAPES } from './shape';

export interface ShapeBinder {
  /** What the binding needs, worded to follow "works on". */
  readonly needs: string;
  /** Two bindings that set the same thing cannot stand on one shape. */
  readonly sets: 'link' | 'fill' | 'data' | 'style' | 'presence';
  fits(shape: XmlElement, part: Part): boolean;
  /** Absent where the shape's table or chart takes the binding, or where it applies to all else that the shape becomes. */
  bind?(site: Site, shape: XmlElement, surroundings: Surroundings): void;
}

/** A group has no fill and no link of its own in PowerPoint, so its members take them. */
const membersOf = (shape: XmlElement): XmlElement[] =>
  shape.name === 'p:grpSp' ? shape.findAll(...SHAPES).filter(({ name }) => name !== 'p:grpSp') : [shape];

function link(markupOf: (site: Site, context: SlideContext) => string): ShapeBinder {
  return {
    needs: 'a shape',
    sets: 'link',
    fits: () => true,
    bind(site, shape, { edits }): void {
      for (const identity of membersOf(shape).flatMap((member) => identityOf(member) ?? [])) {
        edits.setChild(identity, 'a:hlinkClick', ['a:hlinkClick', 'a:hlinkHover', 'a:extLst'], (out, context) =>
          out.write(markupOf(site, context)),
        );
      }
    },
  };
}

const CHART: ShapeBinder = {
  needs: 'a chart',
  sets: 'data',
  fits(shape, part) {
    const chart = graphicOf(shape)?.localName === 'chart' && part.target(graphicOf(shape)?.attr('r:id'));
    return !!chart && isFillableChart(chart.xml());
  },
};

const TABLE: ShapeBinder = { needs: 'a table', sets: 'data', fits: (shape) => kindOf(shape) === 'table' };

/** By type. They are applied in this order, since the later ones take the shape as it then is. */
export const SHAPE_BINDERS: Renderers<TypeName<'pptx', 'shape'>, ShapeBinder> = {
  Hyperlink: link(webLink),
  ShapeReference: link(slideLink),
  FillColor: {
    needs: 'a shape or a group',
    sets: 'fill',
    fits: (shape) => membersOf(shape).some((member) => member.child('p:spPr')),
    bind(site, shape, { edits }) {
      const members = shape.name === 'p:grpSp' ? shape.findAll('p:sp') : [shape];
      for (const properties of members.flatMap((member) => member.child('p:spPr') ?? [])) {
        const own = fillOf(properties)?.markup ?? '';
        setFill(edits, properties, SHAPE_PROPERTIES, (out, { scope }) => {
          const color = readColor(site, scope, site.value(scope));
          out.write(color ? solidFill(color) : own);
        });
      }
    },
  },
  Image: {
    needs: 'a picture or a shape',
    sets: 'fill',
    fits: ({ name }) => name === 'p:pic' || name === 'p:sp',
    bind: bindPicture,
  },
  Chart: CHART,
  ExtendedChart: CHART,
  DynamicTable: TABLE,
  Table: TABLE,
  TableFormat: TABLE,
  Style: { needs: 'a shape', sets: 'style', fits: () => true },
  ShapeVisible: { needs: 'a shape', sets: 'presence', fits: () => true },
};

/** For the name of a type that alt text can hold, as a binding that was read or checked has it. */
export const binderOf = (name: string): ShapeBinder => rendererOf(SHAPE_BINDERS, { name });
