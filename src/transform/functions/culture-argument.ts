import { cultureOf, type Culture } from '../dotnet/culture';
import type { Call } from './record';

/** A culture that is null was looked for and not found. Taking another in silence would turn euros into dollars. */
export function cultureArgument(
  { warn }: Pick<Call, 'warn'>,
  name: string | null | undefined,
  usual = 'en-US',
): Culture {
  if (name === null) warn('missing-culture', `The culture is null, so ${usual} is used.`);
  return cultureOf(name ?? usual);
}
