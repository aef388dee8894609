import type { PageLayoutModel } from '../../bindings/models/models';
import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { describeValue } from '../../diagnostics/json';
import { TWIPS_PER_CENTIMETRE } from '../../drawing/units';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Surroundings } from '../compile/surroundings';
import type { WordPlan } from '../context';
import { twips, type Properties } from '../properties';
import type { Control } from './control';

type Lengths = readonly (number | undefined)[];

/** In twentieths of a point. What is absent stays as the section has it. */
export interface Layout {
  readonly landscape?: boolean;
  readonly size?: Lengths;
  readonly margins?: Lengths;
}

const LETTER = [12240, 15840] as const;
const PAPERS = {
  A3: [16838, 23811],
  A4: [11906, 16838],
  A5: [8391, 11906],
  A6: [5953, 8391],
  Letter: LETTER,
  Tabloid: [15840, 24480],
  Legal: [12240, 20160],
  Statement: [7920, 12240],
  Executive: [10440, 15120],
};
const MARGINS = {
  Normal: [1440, 1440, 1440, 1440],
  Narrow: [720, 720, 720, 720],
  Moderate: [1440, 1080, 1440, 1080],
  Wide: [1440, 2880, 1440, 2880],
};
const SIDES = ['Top', 'Right', 'Bottom', 'Left'];
/** Word's limit of 22 inches. */
const LONGEST = 55.88;

function readLayout({ Orientation, Size, Margin }: PageLayoutModel, site: Site, scope: Scope): Layout {
  const refuse = (name: string, value: unknown, expected: string): undefined =>
    void site.report(
      scope,
      'error',
      'wrong-data',
      `"${site.key}.${name}" is ${describeValue(value)}, not ${expected}.`,
    );
  const preset = <Value>(name: string, value: string, presets: Readonly<Record<string, Value>>): Value | undefined =>
    Object.entries(presets).find(([key]) => key.toLowerCase() === value.trim().toLowerCase())?.[1] ??
    refuse(name, value, `one of ${Object.keys(presets).join(', ')}`);
  const lengths = (
    name: string,
    value: string | Readonly<Record<string, unknown>>,
    presets: Readonly<Record<string, Lengths>>,
    keys: string[],
    least: number,
  ): Lengths | undefined =>
    typeof value === 'string'
      ? preset(name, value, presets)
      : keys.map((key) => {
          if ((value[key] ?? '') === '') return undefined;
          const length = Number(value[key]);
          if (length >= least && length <= LONGEST) return Math.round(length * TWIPS_PER_CENTIMETRE);
          return refuse(`${name}.${key}`, value[key], `a length from ${least} to ${LONGEST} cm`);
        });
  const size = Size ? lengths('Size', Size, PAPERS, ['Width', 'Height'], 0.26) : undefined;
  // A size in centimetres says by itself how the page lies.
  const implied = typeof Size === 'object' && size?.[0] && size[1] ? size[0] > size[1] : undefined;
  return {
    landscape: Orientation ? preset('Orientation', Orientation, { Portrait: false, Landscape: true }) : implied,
    size,
    margins: Margin ? lengths('Margin', Margin, MARGINS, SIDES, 0) : undefined,
  };
}

export function withLayout(properties: Properties, section: XmlElement | undefined, layout: Layout): Properties {
  const page = section?.child('w:pgSz');
  const margins = section?.child('w:pgMar');
  const old = ['w:w', 'w:h'].map((name, index) => twips(page, name) ?? LETTER[index]!);
  const landscape = layout.landscape ?? old[0]! > old[1]!;
  const [width, height] = old
    .map((length, index) => layout.size?.[index] ?? length)
    .sort((a, b) => (landscape ? b - a : a - b));
  const usual = [...MARGINS.Normal, 720, 720, 0];
  const sides = [...SIDES, 'header', 'footer', 'gutter'].map((side, index) => {
    const name = `w:${side.toLowerCase()}`;
    return ` ${name}="${layout.margins?.[index] ?? twips(margins, name) ?? usual[index]}"`;
  });
  return properties.with({
    'w:pgSz': `<w:pgSz w:w="${width}" w:h="${height}"${landscape ? ' w:orient="landscape"' : ''}/>`,
    ...(layout.margins && { 'w:pgMar': `<w:pgMar${sides.join('')}/>` }),
  });
}

/** The layout waits for the next section break. A control that only shows its prompt leaves nothing. */
export function pageLayout({ site, element, content }: Control, where: Surroundings): WordPlan {
  const prompting = element.child('w:sdtPr', 'w:showingPlcHdr') && !element.find('w:sectPr');
  return [
    (_, { scope, output }): void => {
      const model = site.model(scope, 'pageLayout');
      if (!model) return;
      const { landscape, size, margins } = readLayout(model, site, scope);
      const { layout } = output;
      output.layout = {
        landscape: landscape ?? layout?.landscape,
        size: size ?? layout?.size,
        margins: margins ?? layout?.margins,
      };
    },
    ...(prompting ? [] : content(where)),
  ];
}
