export const SERVER_CODES = {
  'invalid-setting': 'The server cannot start with one of its settings.',
  'unusable-store': "The server's database cannot be opened.",
  'no-such-api-key': 'No API key has the id that was given.',
} as const;
