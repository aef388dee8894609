import { isArray, isObject, type Json } from '../../diagnostics/json';

const MOST = { items: 20, lines: 150, characters: 80 };

/** A value as indented JSON, cut short with `…` so that the time it takes does not grow with the value. */
export function excerpt(root: Json): string {
  let lines = 0;
  const write = (value: Json, indent: string): string => {
    if (typeof value === 'string' && value.length > MOST.characters) {
      return JSON.stringify(`${value.slice(0, MOST.characters)}…`);
    }
    if (!isArray(value) && !isObject(value)) return JSON.stringify(value);
    const keys = isArray(value) ? undefined : Object.keys(value);
    const size = keys?.length ?? (value as readonly Json[]).length;
    const inner = `${indent}  `;
    const entries: string[] = [];
    while (entries.length < (keys ? size : Math.min(size, MOST.items)) && lines++ < MOST.lines) {
      const key = keys?.[entries.length];
      const child = Reflect.get(value, key ?? entries.length) as Json;
      entries.push((key === undefined ? '' : `${JSON.stringify(key)}: `) + write(child, inner));
    }
    if (entries.length < size) entries.push(`… +${size - entries.length}`);
    const [open, close] = keys ? '{}' : '[]';
    return size === 0 ? `${open}${close}` : `${open}\n${inner}${entries.join(`,\n${inner}`)}\n${indent}${close}`;
  };
  return write(root, '');
}
