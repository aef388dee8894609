import { diagnostic, type Diagnostic, type Fix, type Location } from '../diagnostics/diagnostic';
import type { FoundBinding } from './binding';
import { comparisonCause, readsLikeComparison } from './conditions';
import { EmbeddedTags } from './embedded-tags';
import { Site } from './site';
import type { Mistake, Reading, ReadBinding } from './written/reading';

/** Where a binding was found. */
export type Finding = Pick<
  FoundBinding,
  'place' | 'target' | 'written' | 'scope' | 'row' | 'range' | 'tagged' | 'embedded' | 'control' | 'through'
>;

/** Collects the bindings of one template, and the mistakes in how they are written. */
export class Register {
  readonly bindings: FoundBinding[] = [];
  readonly diagnostics: Diagnostic[] = [];
  readonly embedded: EmbeddedTags = new EmbeddedTags(this);
  private readonly sites: Site[] = [];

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
    this.sites.push(site);
    // No data can have such a key, so this shows without any.
    if (!site.hasPath && readsLikeComparison(site.key)) {
      const mistake: Mistake = { code: 'comparison-as-key', cause: comparisonCause(site.key) };
      this.report(mistake, site.location, { kind: 'condition', text: site.key });
    }
    return site;
  }

  /** Whether one of the chosen bindings reads the item of a repeat, as opposed to outer keys or an inner repeat's. */
  readsItem(repeat: Site, isChosen: (site: Site) => boolean): boolean {
    const startsAtItem = ({ path: { up }, binding }: Site): boolean => {
      let { scope } = binding;
      for (let level = 0; up !== 'root' && level < up; level++)
        scope = this.bindings.find(({ id }) => id === scope)?.scope;
      return up !== 'root' && scope === repeat.binding.id;
    };
    const keysOf = (site: Site): Site[] =>
      site.type.parameters.flatMap(({ kind, name }) =>
        kind !== 'key' ? [] : name === 'key' ? site : (site.parameter(name) ?? []),
      );
    return this.sites.filter(isChosen).flatMap(keysOf).some(startsAtItem);
  }

  report({ severity = 'error', code, cause }: Mistake, location: Location, fix?: Fix): void {
    this.diagnostics.push(diagnostic(severity, code, location, cause, fix));
  }
}
