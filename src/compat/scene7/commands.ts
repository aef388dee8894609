import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { parseRgb, type RgbColor } from '../../drawing/color';
import type { Point } from '../design/model';
import { decode, refusal, type Modifier } from './request';
import { substitute, type Value, type Variables } from './variables';

/** Commands that only shape the answer. */
export const VIEW_COMMANDS = ['wid', 'hei', 'fit', 'fmt', 'qlt', 'bgc', 'align'];
/** They tune sharpness, colour profiles or caches, so the picture is still right without them. */
export const IGNORED_COMMANDS = ['resmode', 'op_sharpen', 'op_usm', 'iccembed', 'printres', 'cache', 'id'];
const MEASURES = ['size', 'origin', 'pos', 'anchor', 'extend'];
const LAYER_COMMANDS = [...MEASURES.flatMap((name) => [name, `${name}n`]), 'src', 'text', 'textps'].concat([
  'scale',
  'rotate',
  'color',
  'bgcolor',
  'opac',
  'hide',
]);
const LARGEST_NUMBER = 100_000;

/** A command with its variables filled in. */
export class Command {
  /** In lower case. */
  readonly name: string;
  readonly value: Value;

  constructor(
    readonly modifier: Modifier,
    /** Whether the text around the variables is trusted. */
    readonly trusted: boolean,
    readonly variables: Variables,
  ) {
    this.name = modifier.name.toLowerCase();
    this.value = substitute({ text: decode(modifier.written), trusted }, variables);
  }

  get place(): string {
    return `${this.modifier.name}=${this.value.text.slice(0, 60)}`;
  }

  /** `sizeN=` and its like count in fractions. */
  get isRelative(): boolean {
    return MEASURES.includes(this.name.slice(0, -1));
  }

  get parts(): string[] {
    return this.value.text
      .toLowerCase()
      .split(',')
      .map((part) => part.trim());
  }

  refuse(cause: string): never {
    throw refusal(this.place, cause);
  }

  /** The first `count` parts. `optional` more may follow. */
  numbers(count: number, { least = -LARGEST_NUMBER, most = LARGEST_NUMBER, optional = 0 } = {}): number[] {
    const { parts } = this;
    const numbers = parts.slice(0, count).map((part) => (part ? Number(part) : NaN));
    if (
      parts.length < count ||
      parts.length > count + optional ||
      !numbers.every((each) => each >= least && each <= most)
    )
      this.refuse(`It takes ${count === 1 ? 'a number' : `${count} numbers`} from ${least} to ${most}.`);
    return numbers;
  }

  point(least?: number): Point {
    const [x = 0, y = 0] = this.numbers(2, { least });
    return { x, y };
  }

  /** What the first part stands for. */
  choice<Meaning>(meanings: Readonly<Record<string, Meaning>>): Meaning {
    const [name = ''] = this.parts;
    if (Object.hasOwn(meanings, name)) return meanings[name]!;
    return this.refuse(`"${name}" is not supported. Use one of ${Object.keys(meanings).join(', ')}.`);
  }

  /** Grey counts in percent, RGB from 0 to 255; either may be hexadecimal, and end in an alpha. */
  color(): RgbColor {
    const text = this.parts.join();
    if (/ks?$/.test(text)) this.refuse('CMYK colours are not supported. Give red, green and blue.');
    const bare = text.replace(/[rg]?s?$/, '');
    const grey = /^0x([\da-f]{2})([\da-f]{2})?$/.exec(bare);
    let hex = grey ? grey[1]!.repeat(3) + (grey[2] ?? '') : bare.replace(/^(0x|#)/, '');
    if (/^\d{1,3}(,\d{1,3}){0,3}$/.test(bare)) {
      const given = bare.split(',').map(Number);
      const levels =
        given.length > 2 ? given : [given[0]!, given[0]!, ...given].map((percent) => (percent * 255) / 100);
      hex = levels.map((level) => (level > 255 ? '?' : Math.round(level).toString(16).padStart(2, '0'))).join('');
    }
    return (
      (/^[\da-f]+$/.test(hex) && parseRgb(hex)) || this.refuse('This is not a colour such as 255,128,0 or ff8000.')
    );
  }
}

/** By name. Of `size` and `sizeN` the last one given is under `size`; of `src` and `text`, under `content`. */
export type Commands = ReadonlyMap<string, Command>;

export interface Composite {
  readonly view: Commands;
  /** From back to front. The first is layer 0. */
  readonly layers: readonly Commands[];
}

function selectLayer(command: Command, names: Map<string, number>): number {
  const [first = '', name] = decode(command.modifier.written).toLowerCase().split(',');
  if (first === 'comp') return 0;
  const number = /^\d{1,9}$/.test(first) ? Number(first) : names.get(first);
  if (number === undefined) return command.refuse('No layer has this name.');
  if (name && (names.get(name) ?? number) !== number) command.refuse('Another layer has this name.');
  if (name) names.set(name, number);
  return number;
}

/** Each list starts at layer 0, and a later command replaces an earlier one. */
export function arrange(lists: readonly (readonly Command[])[], diagnostics: Diagnostic[]): Composite {
  const view = new Map<string, Command>();
  const layers = new Map([[0, new Map<string, Command>()]]);
  const names = new Map<string, number>();
  for (const list of lists) {
    let number = 0;
    for (const command of list) {
      const { name } = command;
      if (name === 'layer') number = selectLayer(command, names);
      else if (VIEW_COMMANDS.includes(name)) view.set(name, command);
      else if (LAYER_COMMANDS.includes(name)) {
        const slot = /^(src|text)/.test(name) ? 'content' : command.isRelative ? name.slice(0, -1) : name;
        layers.set(number, (layers.get(number) ?? new Map()).set(slot, command));
      } else if (IGNORED_COMMANDS.includes(name))
        diagnostics.push(diagnostic('warning', 'ignored-data', { place: command.place }, 'This has no effect here.'));
      else if (name !== 'req' || command.value.text !== 'img')
        command.refuse(
          `This command is not supported.${didYouMean(nearest(name, [...VIEW_COMMANDS, ...LAYER_COMMANDS]))}`,
        );
    }
  }
  return { view, layers: [...layers].sort(([a], [b]) => a - b).map(([, commands]) => commands) };
}
