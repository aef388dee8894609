export const PPTX_CODES = {} as const;
