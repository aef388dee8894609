export const DOCX_CODES = {
  'unknown-style': 'A format names a style that the template lacks, or that cannot be given to the content.',
} as const;
