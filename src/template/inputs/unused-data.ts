import { writeSteps } from '../../bindings/key-path';
import { ROWS } from '../../bindings/listed-root';
import { isArray, type Json } from '../../diagnostics/json';
import { type Path, startsWith } from '../../transform/calculations/home';
import type { InputKey } from './input-keys';
import { type SampleShape, shapeOf } from './sample-shape';

const MOST_UNUSED = 200;

/** The keys of the input that no binding depends on, such as `orders[].discount`. */
export function unusedData(keys: readonly InputKey[], data: Json): string[] {
  const unusedIn = (shape: SampleShape, path: Path, written: string): string[] => {
    if (keys.some((key) => key.whole && startsWith(path, key.path))) return [];
    const holder = shape.types.has('array') ? `${written}[].` : written && `${written}.`;
    return [...shape.keys].flatMap(([name, inner]) => {
      const own = [...path, name];
      const isRead = keys.some((key) => startsWith(key.path, own));
      return isRead ? unusedIn(inner, own, holder + writeSteps([name])) : holder + writeSteps([name]);
    });
  };
  const shape = shapeOf([{ name: '', data }]);
  const unused = isArray(data) ? unusedIn(shape.keys.get(ROWS)!, [ROWS], '') : unusedIn(shape, [], '');
  return unused.slice(0, MOST_UNUSED);
}
