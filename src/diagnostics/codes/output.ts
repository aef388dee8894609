export const OUTPUT_CODES = {
  'missing-font': 'A font is not installed, so a picture shows another. The message names both.',
  'not-drawn': 'Something in the document cannot be drawn in a picture or a PDF.',
  'no-such-page': 'A page was asked for that the document does not have.',
  'no-libreoffice': 'PDF needs LibreOffice, which was not found.',
  'conversion-failed': 'The document could not be turned into a picture or a PDF.',
  'many-records': 'One document was asked for, and the template makes several of this table. Generate them as a batch.',
  'no-records': "A batch's data is not a list of records.",
} as const;
