import type { DiagnosticCode } from '../diagnostics/codes';
import { diagnostic, type Fix, type Location, type Severity } from '../diagnostics/diagnostic';
import { describeValue, isArray, type Json } from '../diagnostics/json';
import { didYouMean } from '../diagnostics/suggest';
import { readsLikeNo } from '../diagnostics/condition-texts';
import type { FoundBinding } from './binding';
import type { BindingType } from './catalogue/binding-type';
import { comparisonCause, explainAbsence, readsLikeComparison } from './conditions';
import { formatter } from './formatter';
import { parseKey, type KeyPath } from './key-path';
import { explainMissing } from './missing-key';
import { modelFaults } from './models/check-model';
import type { Models } from './models/models';
import { follow, type Scope } from './scope';
import { isTruthy, linkAddress, plainText } from './values';

const NO_ITEMS: readonly Json[] = [];
/** Messages of one code from one binding; the rest would only say the same of later rows. */
const MOST_MESSAGES = 5;

function undividedKey({ written, key, options }: FoundBinding): KeyPath | undefined {
  const path = parseKey(/:(.*\$.*?)(?:>>|»)$/s.exec(written)?.[1] ?? `${key}$${options.Format}`);
  return typeof path === 'string' ? undefined : path;
}

/** A key of a binding, compiled. It reads its value in a scope and reports, with its place, what is wrong with it. */
export class Site {
  readonly location: Location;
  readonly key: string;
  readonly path: KeyPath;
  /** False for a key that is not written as a path, and is taken for one name. */
  readonly hasPath: boolean;
  readonly format: string | undefined;
  /** What a tag such as `<<Field:Price ($)>>` reads if its `$` belongs to the key. */
  private readonly undivided: KeyPath | undefined;

  constructor(
    readonly binding: FoundBinding,
    readonly type: BindingType,
    private readonly option?: string,
  ) {
    this.location = { place: binding.place, binding: binding.id, target: binding.target };
    this.key = option ? (binding.options[option] ?? '') : binding.key;
    const path = parseKey(this.key);
    this.path = typeof path === 'string' ? { up: 0, steps: [this.key] } : path;
    this.hasPath = typeof path !== 'string';
    this.format = option ? undefined : binding.options.Format;
    this.undivided = this.format && binding.carrier === 'text' ? undividedKey(binding) : undefined;
  }

  /** The site of another key parameter, such as `BindingHyperlink`, if it is given. Ask once, when compiling. */
  parameter(name: string): Site | undefined {
    return this.binding.options[name] ? new Site(this.binding, this.type, name) : undefined;
  }

  report(scope: Scope, severity: Severity, code: DiagnosticCode, cause: string, fix?: Fix): void {
    const { rendering } = scope;
    if (!rendering.isFirst(this, cause)) return;
    for (let count = 0; count < MOST_MESSAGES; count++) {
      if (!rendering.isFirst(this, `${code} ${count}`)) continue;
      return rendering.report(diagnostic(severity, code, this.location, cause, fix));
    }
  }

  /** Undefined, with a warning, when the key is missing. */
  value(scope: Scope): Json | undefined {
    const value = scope.read(this.undivided && this.formatIn(scope) === undefined ? this.undivided : this.path);
    if (value === undefined) this.reportMissing(scope);
    return value;
  }

  /** The format, unless the data shows that it is the end of a key that holds `$`. */
  formatIn(scope: Scope): string | undefined {
    return this.undivided && scope.read(this.undivided) !== undefined ? undefined : this.format;
  }

  /** In the binding's format, if it has one. Empty for null and for a missing key. */
  text(scope: Scope): string {
    const value = this.value(scope);
    if (typeof value === 'string' && !this.format) return value;
    const plain = plainText(value);
    if (plain === undefined) return this.reportWrong(scope, value, 'a text or a number', '');
    const format = this.format && this.formatIn(scope);
    if (!format) return plain;
    const { text, fault } = formatter()(value, format, scope.rendering.settings.culture);
    if (fault) {
      const { cause, suggestion } = fault;
      const fix: Fix | undefined =
        suggestion === undefined ? undefined : { kind: 'key', key: suggestion, option: 'Format' };
      this.report(scope, 'warning', 'invalid-format', `"${this.key}" shows without its format. ${cause}`, fix);
    }
    return text;
  }

  /** Markup that shows this binding's value, with its marks where the render is traced. */
  signed(markup: string, scope: Scope): string {
    const { tracer } = scope.rendering;
    return tracer ? tracer.value(markup, this, scope) : markup;
  }

  /** The list to repeat over, counted against the limit on copies. Empty for null and for a missing key. */
  list(scope: Scope): readonly Json[] {
    const value = this.value(scope) ?? NO_ITEMS;
    if (!isArray(value)) return this.reportWrong(scope, value, 'a list', NO_ITEMS);
    scope.rendering.countCopies(value.length, this.location.place);
    return value;
  }

  /** The scope of each item of that list. */
  itemsIn(scope: Scope): readonly Scope[] {
    const list = this.list(scope);
    return list.map((_, index) => scope.item(list, index));
  }

  /** A missing key is false, and is reported only where it is probably a mistake. */
  isTrue(scope: Scope): boolean {
    const value = scope.read(this.path);
    if (value === undefined) this.reportAbsent(scope);
    if (typeof value === 'string' && readsLikeNo(value) && scope.rendering.isFirst(this, 'doubtful')) {
      const cause = `"${this.key}" is ${describeValue(value)}, which counts as true. Compare it in a calculation, or read its column as yes or no.`;
      this.report(scope, 'warning', 'doubtful-condition', cause);
    }
    if (typeof value === 'number' && value < 0 && scope.rendering.isFirst(this, 'negative')) {
      const cause = `"${this.key}" is ${value}, and a negative number counts as false. Compare it in the transform to be sure.`;
      this.report(scope, 'warning', 'negative-condition', cause);
    }
    return isTruthy(value);
  }

  /** Undefined when there is no link, or with an error when it is not allowed. */
  link(scope: Scope): string | undefined {
    const text = this.text(scope).trim();
    const address = text ? linkAddress(text) : undefined;
    if (text && !address) {
      const cause = `"${this.key}" is ${describeValue(text)}, not a link. It must start with http://, https://, mailto: or tel:.`;
      this.report(scope, 'error', 'invalid-link', cause);
    }
    return address;
  }

  /** The value, once its schema has passed it. Undefined for null, for a missing key, and with errors for a misfit. */
  model<Name extends keyof Models>(scope: Scope, name: Name): Models[Name] | undefined {
    const value = this.value(scope);
    if (value === undefined || value === null) return undefined;
    const faults = modelFaults(name, value, this.key);
    for (const cause of faults) this.report(scope, 'error', 'wrong-data', cause);
    return faults.length === 0 ? (value as unknown as Models[Name]) : undefined;
  }

  /**
   * The picture or document that the key gives, or that `source` names. Undefined when there is none, with an error
   * when it cannot be had, and also while it is still to be fetched: the render is then run again.
   */
  file(scope: Scope, what: 'picture' | 'document', source: unknown = this.value(scope)): Uint8Array | undefined {
    if (source instanceof Uint8Array) return source;
    if (source === undefined || source === null || source === '') return undefined;
    if (typeof source !== 'string')
      return this.reportWrong(scope, source, `a ${what} (base64 or an address)`, undefined);
    const outcome = scope.rendering.settings.files.get(source);
    if (!outcome || outcome instanceof Uint8Array) return outcome;
    const code = outcome.fetched ? 'download-failed' : what === 'picture' ? 'invalid-image' : 'invalid-element';
    // An address may carry a token in its query.
    const named = outcome.fetched
      ? source
          .replace(/[?#].*/s, '')
          .replace(/\/\/[^/]*@/, '//')
          .slice(0, 200)
      : describeValue(source);
    this.report(scope, 'error', code, `The ${what} ${named} cannot be read: ${outcome.cause.replace(/\.$/, '')}.`);
    return undefined;
  }

  /** Reports a value of the wrong type, and gives back `fallback`. */
  reportWrong<Fallback>(scope: Scope, value: unknown, expected: string, fallback: Fallback): Fallback {
    this.report(scope, 'error', 'wrong-data', `"${this.key}" is ${describeValue(value)}, not ${expected}.`);
    return fallback;
  }

  private reportAbsent(scope: Scope): void {
    const { rendering } = scope;
    const start = scope.outer(this.path.up);
    // Each list is searched once for each key.
    if (!this.hasPath || !rendering.isFirst(start?.list ?? start ?? this, `absent ${this.binding.id} ${this.key}`))
      return;
    if (readsLikeComparison(this.key)) {
      if (start?.list?.some((item) => item !== null && follow(item, this.path.steps) !== undefined)) return;
      this.report(scope, 'error', 'comparison-as-key', comparisonCause(this.key), {
        kind: 'condition',
        text: this.key,
      });
      return;
    }
    const absence = explainAbsence(this.key, this.path, scope);
    if (!absence) return;
    const { cause, suggestion } = absence;
    this.report(scope, 'warning', 'missing-key', cause + didYouMean(suggestion), { kind: 'key', key: suggestion });
  }

  private reportMissing(scope: Scope): void {
    const { rendering } = scope;
    const start = scope.outer(this.path.up);
    if (start?.sparse && start.list) {
      // Each table is searched once for each key.
      if (!rendering.isFirst(start.list, `${this.binding.id} ${this.key}`)) return;
      if (start.list.some((row) => row !== null && follow(row, this.path.steps) !== undefined)) return;
    }
    if (!rendering.isFirst(this, 'missing')) return;
    const { cause, suggestion } = explainMissing(this.key, this.path, scope);
    const fix: Fix | undefined =
      suggestion === undefined ? undefined : { kind: 'key', key: suggestion, option: this.option };
    this.report(scope, 'warning', 'missing-key', cause + didYouMean(suggestion), fix);
  }
}
