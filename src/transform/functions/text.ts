import { toJson } from '../runtime/deep';
import { Failure } from '../runtime/run';
import { describe, isList, type List, type Value } from '../runtime/values';
import { example, takes, wholeNumber, type Call, type FunctionRecord } from './record';

export const TEXT = takes('text', 'string', { nullable: true });

function toText({ run }: Call, value: Value): string {
  if (typeof value === 'string') return value;
  return value instanceof Date ? value.toJSON() : JSON.stringify(toJson(value, run));
}

function join(call: Call, separator: string, list: List): string {
  const texts = list.map((element, index) => {
    if (typeof element === 'string') return element;
    if (!call.standard && (typeof element !== 'object' || element instanceof Date)) return toText(call, element);
    const advice = element === null && !call.standard ? ' join_hide leaves nulls out.' : '';
    throw new Failure('invalid-type', `The list must hold text, but [${index}] is ${describe(element)}.${advice}`, 1);
  });
  call.run.allow(texts.reduce((size, text) => size + text.length + separator.length, texts.length));
  return texts.join(separator);
}

/** A function of one text, whose work grows with its length. */
const onText =
  (change: (text: string) => string) =>
  ({ run }: Call, text: string): string => {
    run.spend(text.length);
    return change(text);
  };

const padded =
  (atStart: boolean) =>
  (call: Call, value: string | number, width: number, fill: string = ' '): string => {
    if ([...fill].length !== 1) throw new Failure('invalid-value', '"fill" must be one character.', 2);
    const text = String(value);
    call.run.allow(wholeNumber(width, 'width', 0) + text.length);
    const padding = fill.repeat(Math.max(0, width - [...text].length));
    return atStart ? padding + text : text + padding;
  };

const trimmed =
  (atStart: boolean, atEnd: boolean) =>
  ({ run }: Call, text: string, characters?: string): string => {
    run.spend(text.length);
    const all = [...text];
    const stays = (character: string): boolean =>
      characters ? !characters.includes(character) : /[^\s\x85]/.test(character);
    const first = all.findIndex(stays);
    return first < 0 ? '' : all.slice(atStart ? first : 0, atEnd ? all.findLastIndex(stays) + 1 : undefined).join('');
  };

const PADDING = [
  takes('text', ['string', 'number'], { nullable: true }),
  takes('width', 'number'),
  takes('fill', 'string', { optional: true }),
];
const TRIMMING = [TEXT, takes('characters', 'string', { optional: true })];

export const TEXT_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'to_string',
    standard: true,
    parameters: [takes('value')],
    help: 'Text as it is, a date as ISO 8601, and any other value as JSON.',
    examples: [example('to_string(`[1, 2]`)', '[1,2]')],
    body: toText,
  },
  {
    name: 'join',
    standard: true,
    parameters: [takes('separator', 'string'), takes('list', 'array')],
    help: 'One text from a list of texts or numbers, with a separator between them.',
    examples: [example("join(' ', ['Room', `12`])", 'Room 12')],
    body: join,
  },
  {
    name: 'join_hide',
    parameters: [takes('separator', 'string'), takes('list', ['array', 'null'])],
    help: 'As `join`, but leaves out nulls and blank texts.',
    examples: [example("join_hide(', ', [street, floor, city])", 'Main St, Cork', { street: 'Main St', city: 'Cork' })],
    body(call, separator: string, list: List | null) {
      const shows = (element: Value): boolean =>
        typeof element === 'string' ? element.trim() !== '' : element !== null;
      return join(call, separator, isList(list) ? list.filter(shows) : []);
    },
  },
  {
    name: 'substring',
    parameters: [TEXT, takes('start', 'number'), takes('length', 'number', { optional: true })],
    help: 'Part of a text. The first character is at 0. Without a length, or with one too long, it runs to the end.',
    examples: [example("substring('Hello world', `6`, `3`)", 'wor')],
    body({ run }, text: string, start: number, length: number = text.length) {
      run.spend(text.length);
      return [...text].slice(wholeNumber(start, 'start', 0), start + wholeNumber(length, 'length', 0)).join('');
    },
  },
  {
    name: 'lower',
    parameters: [TEXT],
    help: 'The text in small letters.',
    examples: [example("lower('ÅRHUS')", 'århus')],
    body: onText((text) => text.toLowerCase()),
  },
  {
    name: 'upper',
    parameters: [TEXT],
    help: 'The text in capitals.',
    examples: [example("upper('århus')", 'ÅRHUS')],
    body: onText((text) => text.toUpperCase()),
  },
  {
    name: 'to_sentencecase',
    parameters: [TEXT],
    help: 'Gives each sentence a capital first letter. Other letters stay as they are.',
    examples: [example("to_sentencecase('hello. see you in Rome')", 'Hello. See you in Rome')],
    body: onText((text) => text.replace(/(?:^\s*|[.!?]\s+)["'“‘(¿¡]?\p{Ll}/gu, (opening) => opening.toUpperCase())),
  },
  {
    name: 'pad_left',
    parameters: PADDING,
    help: 'Fills the start of a text up to a width, with spaces unless a character is given.',
    examples: [example("pad_left(`42`, `5`, '0')", '00042')],
    body: padded(true),
  },
  {
    name: 'pad_right',
    parameters: PADDING,
    help: 'Fills the end of a text up to a width, with spaces unless a character is given.',
    examples: [example("pad_right('ab', `4`, '.')", 'ab..')],
    body: padded(false),
  },
  {
    name: 'trim',
    parameters: TRIMMING,
    help: 'Takes white space, or the given characters, off both ends.',
    examples: [example("trim('  a b ')", 'a b')],
    body: trimmed(true, true),
  },
  {
    name: 'trim_left',
    parameters: TRIMMING,
    help: 'Takes white space, or the given characters, off the start.',
    examples: [example("trim_left('00420', '0')", '420')],
    body: trimmed(true, false),
  },
  {
    name: 'trim_right',
    parameters: TRIMMING,
    help: 'Takes white space, or the given characters, off the end.',
    examples: [example("trim_right('Done...', '.')", 'Done')],
    body: trimmed(false, true),
  },
];
