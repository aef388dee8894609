export const DOCX_CODES = {
  'unknown-style': 'A format names a style that the template lacks, or that cannot be given to the content.',
  'lost-reference': 'A cross-reference or a link leads to something that was left out of the document.',
  'stale-field': "One of Word's own fields cannot be worked out, and keeps the template's result.",
} as const;
