export const PPTX_CODES = {
  'slide-size': "An inserted deck has another slide size than its host. Its slides keep their shapes' positions.",
  overflow: 'Text does not fit its shape, or a table runs off its slide or grows over another shape.',
} as const;
