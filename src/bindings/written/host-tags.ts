/**
 * Office.js cannot name a section, and older hosts cannot set alt text. There the pane stores the same text in a
 * PowerPoint tag, which the engine honours as it does the real thing. PowerPoint keeps tag names in capitals.
 */
export const HOST_TAGS = {
  /** On a shape: what its alt text would be. It stands in place of any binding in the real alt text. */
  shape: 'BINDERY_SHAPE',
  /** On a slide: the name that its section would have. Neighbouring slides with the same text form one section. */
  section: 'BINDERY_SECTION',
} as const;
