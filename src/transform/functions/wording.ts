import { perCulture } from '../dotnet/culture';
import { Failure } from '../runtime/run';
import { describe, isList, type Value } from '../runtime/values';
import { cultureArgument } from './culture-argument';
import { speakerOf } from './number-speakers';
import { CULTURE, example, takes, type Call, type FunctionRecord } from './record';
import { foldedText } from './summaries';

const WORDS_STEPS = 100;

const speakers = perCulture(speakerOf);
const pluralRules = perCulture(({ locale }) => new Intl.PluralRules(locale));

function toWords(call: Call, number: number, cultureName?: string | null): string {
  const { run } = call;
  const library = speakers(cultureArgument(call, cultureName, run.options.culture));
  const name = cultureName ?? run.options.culture;
  if (!library) throw new Failure('invalid-value', `Numbers cannot be written in the words of "${name}".`);
  if (Math.abs(number) > Number.MAX_SAFE_INTEGER)
    throw new Failure('invalid-value', `${number} has more digits than a number can keep.`, 0);
  run.spend(WORDS_STEPS);
  const speaker = run.world.use(library);
  try {
    return speaker.toCardinal(number);
  } catch {
    throw new Failure('invalid-value', `${number} cannot be written in the words of "${name}".`, 0);
  }
}

/** Some languages use their singular for 21 too, which a choice of two words cannot follow. French uses it for 0. */
function plural(call: Call, count: number, one: string, other: string): string {
  const rules = pluralRules(cultureArgument(call, undefined, call.run.options.culture));
  const size = Math.abs(count);
  return size === 1 || (size < 2 && rules.select(size) === 'one' && rules.select(0) === 'one') ? one : other;
}

function textOf({ run }: Call, value: Value, argument: number): string {
  if (value instanceof Date) return value.toJSON();
  if (typeof value === 'object' && value !== null) {
    const found = isList(value) ? 'a list' : describe(value);
    const plainly = (given: string): string => `${given} is ${found}, and a text or a number is needed.`;
    throw new Failure('invalid-type', `Text or a number is needed, but this is ${found}.`, argument, plainly);
  }
  const text = String(value ?? '');
  run.spend(text.length);
  return text;
}

function concat(call: Call, ...values: Value[]): string {
  const texts = values.map((value, index) => textOf(call, value, index));
  call.run.allow(texts.reduce((size, text) => size + text.length, 0));
  return texts.join('');
}

export const WORDING_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'concat',
    parameters: [takes('value', [], { repeats: true })],
    help: 'Texts and numbers, one after the other. Null adds nothing.',
    examples: [example("concat('No. ', 7)", 'No. 7')],
    body: concat,
  },
  {
    name: 'same_text',
    parameters: [takes('left'), takes('right')],
    help: 'Whether two values read the same, whatever their capitals and outer spaces.',
    examples: [example("same_text('yes ', 'Yes')", true), example("same_text(7, '7')", true)],
    body: (call, left: Value, right: Value) => foldedText(textOf(call, left, 0)) === foldedText(textOf(call, right, 1)),
  },
  {
    name: 'has_text',
    parameters: [takes('value'), takes('search')],
    help: 'Whether a value has this text in it, whatever the capitals.',
    examples: [example("has_text('Contoso Ltd', 'ltd')", true)],
    body: (call, value: Value, search: Value) =>
      textOf(call, value, 0)
        .toLowerCase()
        .includes(textOf(call, search, 1).toLowerCase()),
  },
  {
    name: 'plural',
    parameters: [takes('count', 'number', { nullIsZero: true }), takes('one', 'string'), takes('other', 'string')],
    help: "The word for a count, without the count. Where the template's language does so, as French does, 0 takes the singular.",
    examples: [example("plural(1, 'day', 'days')", 'day'), example("plural(0, 'day', 'days')", 'days')],
    body: plural,
  },
  {
    name: 'to_words',
    parameters: [takes('number', 'number', { nullable: true }), CULTURE],
    help: "A number in words, in the language of a culture (the template's unless given).",
    examples: [example('to_words(42)', 'forty-two'), example("to_words(21, 'de-AT')", 'einundzwanzig')],
    body: toWords,
  },
  {
    name: 'culture',
    parameters: [],
    help: "The name of the template's culture.",
    examples: [example('culture()', 'da-DK', undefined, { culture: 'da-DK' })],
    body: ({ run }) => run.options.culture ?? 'en-US',
  },
];
