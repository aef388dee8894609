import { didYouMean, nearest } from '../../diagnostics/suggest';
import { textExpression } from '../../transform/syntax/spelling';
import { FORMULA_FUNCTIONS } from './formula-functions';
import { type FormulaName, nameText, namesOf, unknownName, type Word, wordsOf } from './formula-words';
import type { Palette } from './palette';
import { type FormulaRecipe, Unfinished } from './recipe';
import { numberText } from './written';

/** A part of the formula, as an expression. */
interface Part {
  readonly text: string;
  readonly is?: 'key' | 'text';
  /** Of texts joined by `&`: each of them. */
  readonly joined?: readonly string[];
}

const NOT = 3;
const COMPARE = 4;
const NEGATIVE = 8;
// prettier-ignore
const POWERS: Readonly<Record<string, number>> = {
  or: 1, and: 2, '=': COMPARE, '<>': COMPARE, '<': COMPARE, '<=': COMPARE, '>': COMPARE, '>=': COMPARE,
  '&': 5, '+': 6, '-': 6, '*': 7, '/': 7,
};
const SIGNS: Readonly<Record<string, string>> = { or: '||', and: '&&', '=': '==', '<>': '!=' };
const DEEPEST = 100;

const spelled = (word: Word): string =>
  'name' in word ? word.name.label : 'number' in word ? String(word.number) : word.text;

class FormulaWriter {
  private position = 0;
  private depth = 0;

  constructor(
    private readonly words: readonly Word[],
    private readonly names: readonly FormulaName[],
    private readonly emptyIsZero: boolean,
  ) {}

  whole(): string {
    if (this.words.length === 0) throw new Unfinished('Type a formula, such as Quantity * Price.');
    const { text } = this.expression(0);
    const stray = this.words[this.position];
    if (!stray) return text;
    if (stray.kind === 'unknown') throw unknownName(stray.text, this.names);
    if (this.signAt(0) === ',')
      throw new Unfinished('Write numbers without a mark between the thousands, and with a point before decimals.');
    if (this.signAt(0) === '^') throw new Unfinished('A formula has no ^. Multiply the value by itself.');
    throw new Unfinished(
      this.signAt(0) === ')'
        ? 'There is a ) too many.'
        : `A sign such as + or * is missing before “${spelled(stray)}”.`,
    );
  }

  private signAt(ahead: number): string | undefined {
    const word = this.words[this.position + ahead];
    return word?.kind === 'sign' ? word.text : undefined;
  }

  private take(sign: string): boolean {
    const isThere = this.signAt(0) === sign;
    if (isThere) this.position++;
    return isThere;
  }

  private close(): void {
    const stray = this.words[this.position];
    if (stray?.kind === 'unknown') throw unknownName(stray.text, this.names);
    if (!this.take(')')) throw new Unfinished('A ) is missing.');
  }

  private number({ text, is }: Part): string {
    return is === 'key' && this.emptyIsZero ? `or_zero(${text})` : text;
  }

  private expression(power: number): Part {
    if (++this.depth > DEEPEST) throw new Unfinished('The formula is nested too deeply.');
    let left = this.operand();
    for (let sign = this.signAt(0); sign && (POWERS[sign] ?? 0) > power; sign = this.signAt(0)) {
      this.position++;
      left = this.joined(left, sign, this.expression(POWERS[sign]!));
    }
    this.depth--;
    return left;
  }

  private joined(left: Part, sign: string, right: Part): Part {
    if (sign === '&') {
      const joined = [...(left.joined ?? [left.text]), right.text];
      return { text: `concat(${joined.join(', ')})`, joined };
    }
    const comparesText = (sign === '=' || sign === '<>') && (left.is === 'text' || right.is === 'text');
    if (comparesText) return { text: `${sign === '<>' ? '!' : ''}same_text(${left.text}, ${right.text})` };
    if (POWERS[sign]! < COMPARE) return { text: `${left.text} ${SIGNS[sign]} ${right.text}` };
    return { text: `${this.number(left)} ${SIGNS[sign] ?? sign} ${this.number(right)}` };
  }

  private operand(): Part {
    const word = this.words[this.position++];
    if (!word) throw new Unfinished('The formula is not finished.');
    switch (word.kind) {
      case 'number':
        return { text: numberText(word.number) };
      case 'text':
        return { text: textExpression(word.text), is: 'text' };
      case 'name':
        return this.value(word.name);
      case 'function':
        return { text: this.call(word.text) };
      case 'unknown':
        throw unknownName(word.text, this.names);
      case 'sign':
        return this.prefixed(word.text);
    }
  }

  private value({ label, value, column }: FormulaName): Part {
    if (value) return { text: value, is: 'key' };
    throw new Unfinished(
      `“${label}” is a column of ${column!.list}. Calculate for each of its rows, or total it: SUM(${nameText(label)}).`,
    );
  }

  private prefixed(sign: string): Part {
    if (sign === 'true' || sign === 'false') return { text: `\`${sign}\`` };
    if (sign === '+') return this.expression(NEGATIVE);
    if (sign === '-') return { text: `-${this.number(this.expression(NEGATIVE))}` };
    if (sign === 'not') return { text: `!${this.expression(NOT).text}` };
    if (sign !== '(') throw new Unfinished(`A value is missing before “${sign}”.`);
    const { text } = this.expression(0);
    this.close();
    return { text: `(${text})` };
  }

  private parts(): Part[] {
    const parts: Part[] = [];
    if (this.take(')')) return parts;
    do parts.push(this.expression(0));
    while (this.take(','));
    this.close();
    return parts;
  }

  private call(name: string): string {
    this.take('(');
    if (name === 'AND' || name === 'OR')
      return `(${this.parts()
        .map(({ text }) => text)
        .join(` ${SIGNS[name.toLowerCase()]} `)})`;
    if (name === 'NOT') return `(!${this.prefixed('(').text})`;
    const known = Object.hasOwn(FORMULA_FUNCTIONS, name) ? FORMULA_FUNCTIONS[name] : undefined;
    if (!known) {
      const all = [...Object.keys(FORMULA_FUNCTIONS), 'AND', 'OR', 'NOT'];
      throw new Unfinished(
        `A formula has no ${name}.${didYouMean(nearest(name, all)) || ` It has ${all.join(', ')}.`}`,
      );
    }
    const only = this.signAt(1) === ')' ? this.words[this.position] : undefined;
    if (known.ofList && only?.kind === 'name' && only.name.column) {
      this.position += 2;
      return known.write([only.name.column.ref]);
    }
    const args = this.parts().map((part) => (known.numeric ? this.number(part) : part.text));
    const [least, most] = known.takes;
    if (args.length < least || args.length > most)
      throw new Unfinished(
        `${name} takes ${least === most ? least : `${least} to ${most}`} values, and is given ${args.length}.`,
      );
    // In brackets, a number alone would be a position.
    return known.write(known.ofList ? [args.length === 1 ? `[(${args[0]})]` : `[${args.join(', ')}]`] : args);
  }
}

export function writeFormula({ text, emptyIsZero }: FormulaRecipe, palette: Palette): string {
  const names = namesOf(palette);
  return new FormulaWriter(wordsOf(text, names, palette.decimalComma), names, emptyIsZero).whole();
}

/** A comparison that was typed in place of a key. There, `status = Open` and `salary > 80,000` mean what they say. */
export function writeTypedComparison(text: string, palette: Palette): string {
  const names = namesOf(palette);
  const plain = text
    .replace(palette.decimalComma ? /(?<=\d)\.(?=\d{3}\b)/g : /(?<=\d),(?=\d{3}\b)/g, '')
    .replaceAll('`', '');
  const words: Word[] = [];
  for (const word of wordsOf(plain, names, palette.decimalComma)) {
    const last = words.at(-1);
    if (word.kind === 'unknown' && last?.kind === 'text')
      words.splice(-1, 1, { kind: 'text', text: `${last.text} ${word.text}` });
    else if (word.kind === 'unknown' && last?.kind === 'sign' && ['=', '<>'].includes(last.text))
      words.push({ kind: 'text', text: word.text });
    else words.push(word);
  }
  return new FormulaWriter(words, names, false).whole();
}
