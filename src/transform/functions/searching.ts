import { example, takes, wholeNumber, type Call, type FunctionRecord } from './record';
import { TEXT } from './text';

const SEARCH = takes('search', 'string');
const COUNT = takes('count', 'number', { optional: true });
const FINDING = [
  TEXT,
  SEARCH,
  takes('start', 'number', { optional: true }),
  takes('end', 'number', { optional: true }),
];

/** Positions count characters, as `length` does, and negative bounds count from the end. */
const finding =
  (method: 'indexOf' | 'lastIndexOf') =>
  ({ run }: Call, text: string, search: string, start: number = 0, end: number = text.length): number | null => {
    run.spend(text.length);
    const characters = [...text];
    const skipped = characters.slice(0, wholeNumber(start, 'start')).length;
    const part = characters.slice(skipped, wholeNumber(end, 'end')).join('');
    const found = search === '' ? -1 : part[method](search);
    return found < 0 ? null : skipped + [...part.slice(0, found)].length;
  };

function split({ run }: Call, text: string, separator: string, count?: number): string[] {
  run.spend(text.length);
  const pieces = separator === '' ? [...text] : text.split(separator);
  if (count === undefined || wholeNumber(count, 'count', 0) >= pieces.length) return pieces;
  return [...pieces.slice(0, count), pieces.slice(count).join(separator)];
}

export const SEARCHING_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'starts_with',
    standard: true,
    parameters: [TEXT, SEARCH],
    help: 'Whether a text starts with another.',
    examples: [example("starts_with('DK-5000', 'DK')", true)],
    body: (_, text: string, search: string) => text.startsWith(search),
  },
  {
    name: 'ends_with',
    standard: true,
    parameters: [TEXT, SEARCH],
    help: 'Whether a text ends with another.',
    examples: [example("ends_with('logo.png', '.jpg')", false)],
    body: (_, text: string, search: string) => text.endsWith(search),
  },
  {
    name: 'find_first',
    parameters: FINDING,
    help: 'Where a text first occurs in another, counted from 0. Null if it does not.',
    examples: [example("find_first('banana', 'an')", 1), example("find_first('banana', 'an', `2`)", 3)],
    body: finding('indexOf'),
  },
  {
    name: 'find_last',
    parameters: FINDING,
    help: 'Where a text last occurs in another, counted from 0. Null if it does not.',
    examples: [example("find_last('banana', 'an')", 3)],
    body: finding('lastIndexOf'),
  },
  {
    name: 'replace',
    parameters: [TEXT, SEARCH, takes('replacement', 'string'), COUNT],
    help: 'Replaces a text wherever it occurs, or only the first `count` times.',
    examples: [example("replace('a-b-c', '-', '/')", 'a/b/c'), example("replace('a-b-c', '-', '', `1`)", 'ab-c')],
    body(call, text: string, search: string, replacement: string, count?: number) {
      const pieces = split(call, text, search, count);
      call.run.allow(text.length + pieces.length * replacement.length);
      return pieces.join(replacement);
    },
  },
  {
    name: 'split',
    parameters: [TEXT, takes('separator', 'string'), COUNT],
    help: 'Cuts a text at each separator, or only at the first `count`. An empty separator gives the characters.',
    examples: [example("split('a,b,c', ',')", ['a', 'b', 'c']), example("split('a,b,c', ',', `1`)", ['a', 'b,c'])],
    body: split,
  },
  {
    name: 'split_on',
    parameters: [TEXT, takes('dropEmpty', 'boolean'), takes('separator', 'string', { repeats: true })],
    help: 'Cuts a text at any of several separators, and can drop the empty pieces.',
    examples: [example("split_on('a, b;c', `true`, ',', ';', ' ')", ['a', 'b', 'c'])],
    body({ run }, text: string, dropEmpty: boolean, ...separators: string[]) {
      run.spend(text.length * separators.length);
      const choices = separators.filter(Boolean).map((separator) => separator.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'));
      const pieces = choices.length > 0 ? text.split(new RegExp(choices.join('|'))) : [text];
      return dropEmpty ? pieces.filter(Boolean) : pieces;
    },
  },
];
