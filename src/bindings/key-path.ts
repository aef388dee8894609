export const POSITIONS = ['@index', '@number', '@count', '@first', '@last'] as const;
export type Position = (typeof POSITIONS)[number];
export type KeyStep = string | number;

/** A parsed binding key, such as `..orders[0]."net.total"`. */
export interface KeyPath {
  /** How many scopes it goes out, or `root` for `@@`. */
  readonly up: number | 'root';
  readonly steps: readonly KeyStep[];
  /** Set, with no steps, for `@index` and its like. */
  readonly position?: Position;
}

const STEP = /\s*(?:\[\s*(\d+)\s*\]|(\.)?\s*(?:["“”„]((?:[^"“”\\]|\\.)*)["“”]|([^.[\]"“”]+)))\s*/y;
const PLAIN_NAME = /^[^\s.[\]"“”„$<>«»@\\](?:[^.[\]"“”$<>«»]*[^\s.[\]"“”$<>«»])?$/;

/** The path, or in words why the text is none. */
export function parseKey(key: string): KeyPath | string {
  const text = key.trim();
  if (!text) return 'The key is missing.';
  const [start = '', root] = /^(?:(@@)\.?|(?:\.\.\/?\s*)*)/.exec(text) ?? [];
  const up = root ? 'root' : start.split('..').length - 1;
  const rest = text.slice(start.length).replace(/^@(\.|$|(?=\[))/, '');
  const position = POSITIONS.find((name) => name === rest.toLowerCase());
  if (position) return { up, steps: [], position };

  const steps: KeyStep[] = [];
  for (let at = 0; at < rest.length; at = STEP.lastIndex) {
    STEP.lastIndex = at;
    const [matched, index, dot, quoted, plain] = STEP.exec(rest) ?? [];
    const joined = index !== undefined || (dot !== undefined) === at > 0;
    if (matched === undefined || !joined || plain?.trim() === '') {
      return `The key "${text}" is not a path. Write it like customer.name or orders[0].total; calculations belong in the transform.`;
    }
    steps.push(index !== undefined ? Number(index) : (quoted?.replace(/\\(.)/g, '$1') ?? plain!.trim()));
  }
  return { up, steps };
}

export function writeSteps(steps: readonly KeyStep[]): string {
  const written = steps.map((step, index) => {
    if (typeof step === 'number') return `[${step}]`;
    return (index > 0 ? '.' : '') + (PLAIN_NAME.test(step) ? step : `"${step.replace(/["“”\\]/g, '\\$&')}"`);
  });
  return written.join('');
}

export function writeKey({ up, steps, position }: KeyPath): string {
  const rest = position ?? writeSteps(steps);
  if (up === 'root') return rest ? `@@.${rest}` : '@@';
  return '..'.repeat(up) + rest || '@';
}
