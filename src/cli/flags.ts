import { InvalidArgumentError, Option, type Command } from 'commander';
import type { DataOptions } from '../data';
import { LIMITS, type Limits } from '../diagnostics/limits';
import { didYouMean, nearest } from '../diagnostics/suggest';

export interface CommonFlags {
  readonly limit?: Partial<Limits>;
  readonly json?: boolean;
}

export interface DataFlags
  extends CommonFlags, Pick<DataOptions, 'encoding' | 'separator' | 'decimal' | 'header' | 'sheet'> {
  readonly now?: string;
  readonly strict?: boolean;
}

export interface FillFlags extends DataFlags {
  readonly transform?: string;
  readonly sample?: string;
  readonly allowHost?: string[];
}

function addLimit(text: string, earlier: Partial<Limits> = {}): Partial<Limits> {
  const [name = '', value = ''] = text.split('=');
  if (!Object.hasOwn(LIMITS, name)) {
    throw new InvalidArgumentError(`There is no limit "${name}".${didYouMean(nearest(name, Object.keys(LIMITS)))}`);
  }
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError(`Write it as ${name}=NUMBER.`);
  return { ...earlier, [name]: Number(value) };
}

function rowNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('Give the number of the line or row, or 0 for none.');
  return Number(text);
}

const separator = (text: string): string => (/^(tab|\\t)$/i.test(text) ? '\t' : text);

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withLimitFlag(command: Command): Command {
  return command.option('--limit <name=value>', 'change a limit (may be repeated)', addLimit);
}

/** For the commands that read a data file and run a transform. */
export function withDataFlags(command: Command): Command {
  return withLimitFlag(command)
    .option('--encoding <name>', "the data file's encoding, such as windows-1250 (default: detected)")
    .option(
      '--separator <text>',
      'what stands between the values of a text table, "tab" or "none" (default: detected)',
      separator,
    )
    .addOption(
      new Option('--decimal <mark>', "the decimal mark of a table's numbers (default: detected)").choices(['.', ',']),
    )
    .option('--header <number>', "the line or row of a table's header; 0 for none (default: detected)", rowNumber)
    .option('--sheet <name>', 'read only this sheet of a workbook')
    .option('--now <time>', 'fix the clock, in ISO 8601')
    .option('--strict', 'treat warnings as errors');
}

/** For the commands that fill a template. */
export function withFillFlags(command: Command): Command {
  return withDataFlags(command)
    .option('--transform <file>', "use this transform in place of the template's own")
    .option('--sample <name>', "without a data file, use this one of the template's samples")
    .option('--allow-host <host>', 'let downloads reach a private name, address or range (may be repeated)', collect)
    .option('--json', 'print the result as JSON on standard output');
}
