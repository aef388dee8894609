import type { Written } from './written';

/** A function that a formula may call by its name in Excel. */
interface FormulaFunction {
  /** The least and the most arguments. */
  readonly takes: readonly [number, number];
  /** Its one argument may be a column of a list. Several are made into a list. */
  readonly ofList?: boolean;
  /** Its arguments are numbers, so an empty cell may count as 0. */
  readonly numeric?: boolean;
  write(args: readonly string[]): string;
  /** The arguments of a call that `write` may have made. */
  read(call: Written): readonly Written[] | undefined;
}

const MANY = 255;

function renamed(name: string, least: number, most = least, numeric = false): FormulaFunction {
  return {
    takes: [least, most],
    numeric,
    write: (args) => `${name}(${args.join(', ')})`,
    read: (call) => (call.called === name ? call.parts : undefined),
  };
}

function summary(how: string): FormulaFunction {
  return {
    takes: [1, MANY],
    ofList: true,
    write: ([list]) => `summarise(${list}, '${how}')`,
    read: (call) => (call.called === 'summarise' && call.part(1).words === how ? [call.part(0)] : undefined),
  };
}

function datePart(pattern: string): FormulaFunction {
  return {
    takes: [1, 1],
    write: ([date]) => `to_number(format(${date}, '${pattern}'))`,
    read: (call) =>
      call.called === 'to_number' && call.part(0).part(1).words === pattern ? [call.part(0).part(0)] : undefined,
  };
}

export const FORMULA_FUNCTIONS: Readonly<Record<string, FormulaFunction>> = {
  SUM: { ...renamed('sum', 1, MANY), ofList: true },
  AVERAGE: summary('average'),
  MIN: summary('least'),
  MAX: summary('greatest'),
  IF: renamed('if', 2, 3),
  ROUND: renamed('round', 1, 2, true),
  ABS: renamed('abs', 1),
  INT: renamed('floor', 1),
  TEXT: renamed('format', 2),
  UPPER: renamed('upper', 1),
  LOWER: renamed('lower', 1),
  TRIM: renamed('trim', 1),
  LEN: renamed('length', 1),
  YEAR: datePart('yyyy'),
  MONTH: datePart('MM'),
  DAY: datePart('dd'),
  EDATE: {
    takes: [2, 2],
    write: ([date, months]) => `period(date_add(${date}, ${months}, 'months'), 'day')`,
    read: (call) =>
      call.called === 'period' && call.part(0).called === 'date_add' ? call.part(0).parts.slice(0, 2) : undefined,
  },
  TODAY: {
    takes: [0, 0],
    write: () => "period(current_time(), 'day')",
    read: (call) => (call.called === 'period' && call.part(0).called === 'current_time' ? [] : undefined),
  },
  ISBLANK: {
    takes: [1, 1],
    write: ([value]) => `(!has_value(${value}))`,
    read: ({ operand: { operand } }) => (operand.called === 'has_value' ? operand.parts : undefined),
  },
};
