export interface Connection {
  /** Without a slash at its end. */
  readonly address: string;
  readonly key: string;
}

const NAME = 'bindery.backend';

/** A browser may deny a framed page its storage. The connection then lasts until the pane closes. */
function withStorage<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}

export function storedConnection(): Connection | undefined {
  return withStorage(() => {
    const stored = JSON.parse(sessionStorage.getItem(NAME) ?? localStorage.getItem(NAME) ?? '') as Connection;
    return typeof stored.address === 'string' && typeof stored.key === 'string' ? stored : undefined;
  });
}

export const isRemembered = (): boolean => withStorage(() => localStorage.getItem(NAME) !== null) ?? false;

/** In the browser's storage alone: an add-in's settings would travel with the document. */
export function storeConnection(connection: Connection | undefined, remember: boolean): void {
  withStorage(() => {
    for (const storage of [sessionStorage, localStorage]) storage.removeItem(NAME);
    if (connection) (remember ? localStorage : sessionStorage).setItem(NAME, JSON.stringify(connection));
  });
}

/** Where colleagues fill a published template in. Without a stage, they get its latest version. */
export function formAddress({ address }: Connection, template: string, stage?: string): string {
  return `${address}/fill.html?${new URLSearchParams(stage ? { template, stage } : { template })}`;
}
