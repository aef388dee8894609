import { cultureOf, type Culture } from '../dotnet/culture';
import type { Call } from './record';

/** A culture that is null was looked for and not found. Taking en-US in silence would turn euros into dollars. */
export function cultureArgument({ warn }: Pick<Call, 'warn'>, name: string | null | undefined): Culture {
  if (name === null) warn('missing-culture', 'The culture is null, so en-US is used.');
  return cultureOf(name);
}
