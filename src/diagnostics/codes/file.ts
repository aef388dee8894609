export const FILE_CODES = {
  'unreadable-file': 'The file is not a PowerPoint, Word or Excel file, or it is damaged.',
  'encrypted-file': 'The file is protected by a password or a sensitivity label.',
  'legacy-file': 'The file has one of the binary formats: .ppt, .doc, .xls or .xlsb.',
  'unwritable-file': 'The output cannot be written to the disk.',
  'no-bindings': 'Data was given to a file without bindings. The message says what the file seems to be.',
  'no-data': 'No data was given, and the template holds no sample.',
  'wrong-output-type': 'The template cannot be written as the type of file that was asked for.',
  'damaged-project': 'The project stored in the file cannot be read. It is never overwritten.',
  'newer-project': 'The project stored in the file is from a newer Bindery. It is never overwritten.',
  'invalid-edit': 'A binding cannot be written at the place that was asked for.',
  limit: 'A limit was passed. The message names it.',
} as const;
