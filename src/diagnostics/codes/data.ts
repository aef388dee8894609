export const DATA_CODES = {
  'invalid-data': 'A data file cannot be read. The message gives the line and the cause.',
  'ambiguous-data': 'A data file can be read in more than one way. The message names the option that settles it.',
  'renamed-key':
    'The data lacks a key that the template reads and its samples have, and has an unknown key of that type.',
  'required-key': 'A key that the author has marked as required is missing, null or empty.',
  'doubtful-group':
    'Two groups of rows differ only in letter case or spaces, or one has no value, or a number is read from the first of a group’s rows alone.',
  'irregular-data':
    'Part of a table was left out, renamed, kept as text or read as empty, or a column that a choice names is absent. The message says which.',
} as const;
