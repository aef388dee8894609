import { writeSteps, type KeyStep } from '../bindings/key-path';
import { plainText } from '../bindings/values';
import type { DiagnosticCode } from '../diagnostics/codes';
import { diagnostic, type Diagnostic, type Severity } from '../diagnostics/diagnostic';
import { describeValue, isArray, isObject, type Json, type JsonObject } from '../diagnostics/json';
import { didYouMean, nearest } from '../diagnostics/suggest';
import { parseColor, type Color } from '../drawing/color';

export interface Bounds {
  readonly least?: number;
  readonly most?: number;
  readonly whole?: boolean;
}

/** An error, for a service whose answers name the value by its path. */
export interface Fault {
  readonly steps: readonly KeyStep[];
  readonly cause: string;
  /** Whether the value is absent, as opposed to wrong. */
  readonly isMissing: boolean;
}

/** Of one kind; the rest would only say the same of later rows. */
const MOST_MESSAGES = 3;

/** JSON in another service's format. It keeps track of what was read, so that no field is ignored in silence. */
export class Input {
  readonly diagnostics: Diagnostic[] = [];
  readonly faults: Fault[] = [];
  readonly root: Field;
  private readonly asked = new Map<JsonObject, { field: Field; names: Set<string> }>();
  private readonly counts = new Map<string, number>();

  /** `name` starts each place, such as `data.json`. */
  constructor(
    private readonly name: string,
    json: Json | undefined,
  ) {
    this.root = new Field(this, json ?? undefined);
  }

  /** Warns of each field that nothing has asked for, and gives all diagnostics. */
  finish(): Diagnostic[] {
    for (const [object, { field, names }] of this.asked) {
      for (const name of Object.keys(object).filter((own) => !names.has(own) && object[own] !== null)) {
        new Field(this, object[name], field, name).warn(
          `This has no effect here.${didYouMean(nearest(name, [...names]))}`,
        );
      }
    }
    this.asked.clear();
    return this.diagnostics;
  }

  noteAsked(field: Field, object: JsonObject, name: string): void {
    if (!this.asked.has(object)) this.asked.set(object, { field, names: new Set() });
    this.asked.get(object)!.names.add(name);
  }

  report({ steps }: Field, severity: Severity, code: DiagnosticCode, cause: string, isMissing = false): void {
    const path = writeSteps(steps);
    const kind = `${path} ${cause}`.replace(/\d+/g, '');
    const count = this.counts.get(kind) ?? 0;
    const found = diagnostic(severity, code, { place: [this.name, path].filter(Boolean).join(', ') }, cause);
    if (count >= MOST_MESSAGES || this.diagnostics.some(({ message }) => message === found.message)) return;
    this.counts.set(kind, count + 1);
    this.diagnostics.push(found);
    if (severity === 'error') this.faults.push({ steps, cause, isMissing });
  }
}

/** A value of an input, which may be absent. Each reader gives undefined for no value, and with an error for a wrong one. */
export class Field {
  constructor(
    private readonly input: Input,
    /** Undefined for null too. */
    readonly json: Json | undefined,
    private readonly parent?: Field,
    private readonly step?: KeyStep,
  ) {}

  get steps(): KeyStep[] {
    return this.parent ? [...this.parent.steps, this.step!] : [];
  }

  get present(): boolean {
    return this.json !== undefined;
  }

  error(cause: string, code: DiagnosticCode = 'invalid-input'): undefined {
    this.input.report(this, 'error', code, cause);
    return undefined;
  }

  warn(cause: string, code: DiagnosticCode = 'ignored-data'): undefined {
    this.input.report(this, 'warning', code, cause);
    return undefined;
  }

  required(): this {
    if (!this.present && (!this.parent || isObject(this.parent.json)))
      this.input.report(this, 'error', 'invalid-input', 'This is required.', true);
    return this;
  }

  get(name: string): Field {
    const object = this.object();
    if (object) this.input.noteAsked(this, object, name);
    return new Field(
      this.input,
      object && Object.hasOwn(object, name) ? (object[name] ?? undefined) : undefined,
      this,
      name,
    );
  }

  /** A field without a value at this place, which reads as its defaults. */
  absent(): Field {
    return new Field(this.input, undefined, this.parent, this.step);
  }

  /** Says that the whole object has been dealt with, so that its fields give no further warnings. */
  skip(): undefined {
    if (isObject(this.json)) this.entries();
    return undefined;
  }

  entries(): [string, Field][] {
    return Object.keys(this.object() ?? {}).map((name) => [name, this.get(name)]);
  }

  items(): Field[] {
    if (!isArray(this.json)) return this.wrong('a list') ?? [];
    return this.json.map((item, index) => new Field(this.input, item ?? undefined, this, index));
  }

  /** A number or a boolean counts as its text. */
  text(): string | undefined {
    return this.present ? (plainText(this.json) ?? this.wrong('a text')) : undefined;
  }

  /** Numeric text counts as a number. */
  number({ least = -Infinity, most = Infinity, whole }: Bounds = {}): number | undefined {
    const { json } = this;
    const amount = typeof json === 'string' && json.trim() !== '' ? Number(json) : json;
    if (
      typeof amount === 'number' &&
      Number.isFinite(amount) &&
      amount >= least &&
      amount <= most &&
      (!whole || Number.isInteger(amount))
    )
      return amount;
    const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : '';
    return this.wrong(`a ${whole ? 'whole ' : ''}number${range}`);
  }

  flag(): boolean | undefined {
    return typeof this.json === 'boolean' ? this.json : this.wrong('true or false');
  }

  /** What one of the names stands for. */
  choice<const Meaning>(meanings: Readonly<Record<string, Meaning>>): Meaning | undefined {
    const { json } = this;
    return typeof json === 'string' && Object.hasOwn(meanings, json)
      ? meanings[json]
      : this.wrong(`one of ${Object.keys(meanings).join(', ')}`);
  }

  /** Empty text is no colour. */
  color(): Color | undefined {
    const text = this.text();
    return text ? (parseColor(text) ?? this.wrong('a colour')) : undefined;
  }

  private object(): JsonObject | undefined {
    return isObject(this.json) ? this.json : this.wrong('an object');
  }

  private wrong(expected: string): undefined {
    return this.present ? this.error(`This is ${describeValue(this.json)}, not ${expected}.`) : undefined;
  }
}

/** Without its absent properties, so that it can be spread over another. Undefined when none is left. */
export function defined<Format extends object>(format: Format): Format | undefined {
  const entries = Object.entries(format).filter(([, value]) => value !== undefined);
  return entries.length > 0 ? (Object.fromEntries(entries) as Format) : undefined;
}
