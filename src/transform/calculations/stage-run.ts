import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { reportSlips } from '../compile/keys';
import { toJson } from '../runtime/deep';
import type { Run } from '../runtime/run';
import { describe, Held, isFields, isList, setField, type Fields, type Value } from '../runtime/values';
import { aboutCalculation, type Stage } from './schedule';

/** Steps that stand for the time and memory of copying a row. */
const ROW_STEPS = 10;

function withField(fields: Fields, name: string, value: Value): Fields {
  const copy = { ...fields };
  setField(copy, name, value);
  return copy;
}

/** Puts one calculation's key into a copy of the data. What it does not pass through is shared, and nothing is changed. */
export class StageRun {
  /** How many objects got the key. */
  private filled = 0;
  /** The first thing on the way that could not take it. */
  private obstacle: string | undefined;
  /** For each key of the home, the item that is being worked on, if it holds a list. */
  private readonly positions: (number | undefined)[] = [];

  constructor(
    private readonly stage: Stage,
    private readonly run: Run,
  ) {
    run.row = () => this.rowName();
  }

  /** `root` is the object that holds the keys, and `run.root` what `@@` gives. */
  add(root: Fields): Fields {
    return this.addInside(root, this.run.root, 0);
  }

  diagnostics(): Diagnostic[] {
    const { stage, run } = this;
    run.row = undefined;
    if (stage.program) reportSlips(stage.program.keyUses, run);
    if (this.filled > 0 || !this.obstacle) return run.diagnostics();
    return [diagnostic('warning', 'invalid-calculation', aboutCalculation(stage), this.obstacle)];
  }

  private rowName(): string | undefined {
    const rows = this.stage.home.flatMap((name, depth) => {
      const position = this.positions[depth];
      return position === undefined ? [] : [`row ${position + 1} of ${name}`];
    });
    return rows.join(', ') || undefined;
  }

  /** `seen` is the object as the expression sees it. */
  private addInside(fields: Fields, seen: Value, depth: number): Fields {
    const { home, name } = this.stage;
    const key = home[depth];
    if (key === undefined) return withField(fields, name, this.valueFor(seen));
    if (Object.hasOwn(fields, key)) return withField(fields, key, this.addTo(fields[key]!, seen, depth));
    const near = this.obstacle ? undefined : nearest(key, Object.keys(fields));
    if (near !== undefined) this.obstacle = `It belongs in "${key}", which the data does not have.${didYouMean(near)}`;
    return fields;
  }

  private addTo(value: Value, holder: Value, depth: number): Value {
    if (isList(value)) {
      const items = value.map((item, position) => {
        this.positions[depth] = position;
        return this.addTo(item, holder, depth);
      });
      this.positions[depth] = undefined;
      return items;
    }
    if (isFields(value))
      return this.addInside(value, this.stage.program?.tracksParents ? new Held(value, holder) : value, depth + 1);
    if (value !== null && value !== undefined)
      this.obstacle ??= `It belongs in "${this.stage.home[depth]}", but that holds ${describe(value)}, which cannot take a key.`;
    return value;
  }

  private valueFor(current: Value): Value {
    const { run } = this;
    const { program } = this.stage;
    this.filled++;
    if (!program?.readable) return null;
    run.spend(ROW_STEPS);
    const value = program.evaluate(current, { run });
    return typeof value === 'object' || typeof value === 'string' ? toJson(value, run) : value;
  }
}
