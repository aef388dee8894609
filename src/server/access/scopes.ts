export const SCOPES = {
  read: 'list and download templates, and read their analyses',
  generate: 'generate documents, and start, follow and cancel jobs',
  write: 'add, change, analyse and delete templates',
  manage: 'change connected services, and read the secret that signs webhooks',
  metrics: "read the whole server's metrics",
} as const;

export type Scope = keyof typeof SCOPES;

export const ALL_SCOPES = Object.keys(SCOPES) as Scope[];
export const USUAL_SCOPES: readonly Scope[] = ['read', 'generate', 'write'];
/** That of `BINDERY_API_KEY`, and of every request to a server without keys. */
export const DEFAULT_ORGANISATION = 'default';
