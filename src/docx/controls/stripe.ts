import type { Site } from '../../bindings/site';
import { parseStripe } from '../../bindings/stripe';
import { underFormat, type Surroundings } from '../compile/surroundings';
import type { Look } from '../context';
import { shading } from '../properties';

/** What every second copy of a repeat looks like, where it has a stripe. */
export function stripeLook({ binding }: Site): Look | undefined {
  const stripe = parseStripe(binding.options.Stripe);
  return stripe && { cell: { 'w:shd': stripe !== 'none' && 'rgb' in stripe ? shading(stripe.rgb) : undefined } };
}

export const underStripe = (site: Site, where: Surroundings): Surroundings =>
  stripeLook(site) ? underFormat(where) : where;
