import { useSyncExternalStore } from 'react';

/** Immutable state that React and other stores can watch. */
export class Store<State extends object> {
  private readonly listeners = new Set<() => void>();

  constructor(private current: State) {}

  get state(): State {
    return this.current;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  /** Calls the listener whenever one of these fields gets another value. */
  watch(fields: readonly (keyof State)[], listener: () => void): () => void {
    let seen = this.current;
    return this.subscribe(() => {
      const changed = fields.some((field) => seen[field] !== this.current[field]);
      seen = this.current;
      if (changed) listener();
    });
  }

  protected set(change: Partial<State>): void {
    this.replace({ ...this.current, ...change });
  }

  protected replace(state: State): void {
    this.current = state;
    for (const listener of [...this.listeners]) listener();
  }
}

export function useField<State extends object, Name extends keyof State>(store: Store<State>, name: Name): State[Name] {
  return useSyncExternalStore(store.subscribe, () => store.state[name]);
}

export function useStore<State extends object>(store: Store<State>): State {
  return useSyncExternalStore(store.subscribe, () => store.state);
}
