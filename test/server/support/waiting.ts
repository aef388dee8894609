import { setTimeout as pause } from 'node:timers/promises';

/** The first truthy value. */
export async function until<Value>(look: () => Value | Promise<Value>) {
  for (const end = Date.now() + 90_000; Date.now() < end; await pause(40)) {
    const value = await look();
    if (value) return value as Exclude<Value, false | undefined | null>;
  }
  throw new Error(`Never true: ${look}`);
}
