export const DATA_CODES = {
  'invalid-data': 'A data file cannot be read. The message gives the line and the cause.',
  'ambiguous-data': 'A data file can be read in more than one way. The message names the option that settles it.',
  'irregular-data': 'Part of a table was left out, renamed or kept as text. The message says which.',
} as const;
