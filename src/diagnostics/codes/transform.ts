export const TRANSFORM_CODES = {
  syntax: 'A transform is written wrongly.',
} as const;
