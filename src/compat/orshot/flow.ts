import type { Layer } from '../design/model';
import type { Field } from '../input';
import { keywordOf } from './css';
import type { Properties } from './style';

/** An element's part in the pages that a flowing text continues on. */
export interface Overflow {
  readonly repeats: boolean;
  /** Of a flowing text: where it stands on each such page. The last serves all later ones. */
  readonly zones: readonly Partial<Pick<Layer, 'y' | 'height'>>[];
}

export interface Element extends Overflow {
  readonly layer: Layer;
}

const MOST_ZONES = 20;

const flows = (layer: Layer): boolean => layer.kind === 'text' && layer.mode === 'flow' && !layer.hidden;

export function overflowOf(get: Properties): Overflow {
  if (keywordOf(get('flowBreakBehavior'), { line: false, word: false, char: true }))
    get('flowBreakBehavior').warn('A text continues between words, not inside one.');
  const zones = get('flowZones').items();
  if (zones.length > MOST_ZONES) get('flowZones').error(`There can be ${MOST_ZONES} zones at most.`);
  const zoneOf = (zone: Field): Overflow['zones'][number] => ({
    y: zone.get('y').number(),
    height: zone.get('height').number({ least: 1 }),
  });
  return { repeats: get('repeatOnOverflow').flag() ?? false, zones: zones.slice(0, MOST_ZONES).map(zoneOf) };
}

/** The layers of a page, and then those of each page that its texts may continue on. `page` counts from 1. */
export function withOverflow(given: readonly Element[], page: number): Layer[][] {
  // The boxes of one text are linked by its key.
  const elements = given.map(({ layer, ...rest }, index) => {
    if (flows(layer)) return { ...rest, layer: { ...layer, key: layer.key ?? `text_${page}_${index + 1}` } };
    return { ...rest, layer: layer.kind === 'text' && layer.mode === 'flow' ? { ...layer, mode: undefined } : layer };
  });
  const count = Math.max(0, ...elements.map(({ layer, zones }) => (flows(layer) ? zones.length || 1 : 0)));
  const later = Array.from({ length: count }, (_, index) =>
    elements.flatMap(({ layer, repeats, zones }): Layer[] => {
      const { y = layer.y, height = layer.height } = zones[index] ?? zones.at(-1) ?? {};
      return flows(layer) ? [{ ...layer, y, height }] : repeats ? [layer] : [];
    }),
  );
  return [elements.map(({ layer }) => layer), ...later];
}
