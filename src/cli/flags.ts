import { InvalidArgumentError, type Command } from 'commander';
import { LIMITS, type Limits } from '../diagnostics/limits';
import { didYouMean, nearest } from '../diagnostics/suggest';

export interface CommonFlags {
  readonly limit?: Partial<Limits>;
  readonly json?: boolean;
}

export interface DataFlags extends CommonFlags {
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

export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function withLimitFlag(command: Command): Command {
  return command.option('--limit <name=value>', 'change a limit (may be repeated)', addLimit);
}

/** For the commands that read a data file and run a transform. */
export function withDataFlags(command: Command): Command {
  return withLimitFlag(command)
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
