export const COMPAT_CODES = {
  'invalid-input': "A request or a file in another service's format has a value that is missing or wrong.",
} as const;
