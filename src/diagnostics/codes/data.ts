export const DATA_CODES = {
  'invalid-data': 'A data file cannot be read. The message gives the line and the cause.',
} as const;
