import { diagnostic, type Diagnostic, type Fix, type Location } from '../diagnostics/diagnostic';
import type { FoundBinding } from './binding';
import { comparisonCause, readsLikeComparison } from './conditions';
import { Site } from './site';
import type { Mistake, Reading, ReadBinding } from './written/reading';

/** Where a binding was found. */
export type Finding = Pick<
  FoundBinding,
  'place' | 'target' | 'written' | 'scope' | 'row' | 'range' | 'tagged' | 'control' | 'through'
>;

/** Collects the bindings of one template, and the mistakes in how they are written. */
export class Register {
  readonly bindings: FoundBinding[] = [];
  readonly diagnostics: Diagnostic[] = [];

  /** The compiled binding; for a mistake, a diagnostic and undefined. */
  add(reading: ReadBinding, finding: Finding): Site;
  add(reading: Reading, finding: Finding): Site | undefined;
  add(reading: Reading, finding: Finding): Site | undefined {
    if ('cause' in reading) {
      this.report(reading, { place: finding.place, target: finding.target });
      return undefined;
    }
    const { binding, type } = reading;
    const found: FoundBinding = { id: `b${this.bindings.length + 1}`, ...binding, carrier: type.carrier, ...finding };
    this.bindings.push(found);
    const site = new Site(found, type);
    // No data can have such a key, so this shows without any.
    if (!site.hasPath && readsLikeComparison(site.key)) {
      const mistake: Mistake = { code: 'comparison-as-key', cause: comparisonCause(site.key) };
      this.report(mistake, site.location, { kind: 'condition', text: site.key });
    }
    return site;
  }

  report({ severity = 'error', code, cause }: Mistake, location: Location, fix?: Fix): void {
    this.diagnostics.push(diagnostic(severity, code, location, cause, fix));
  }
}
