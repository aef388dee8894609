import { BINDING_CODES } from './binding';
import { COMPAT_CODES } from './compat';
import { DATA_CODES } from './data';
import { DOCX_CODES } from './docx';
import { FILE_CODES } from './file';
import { OUTPUT_CODES } from './output';
import { PPTX_CODES } from './pptx';
import { SERVER_CODES } from './server';
import { TRANSFORM_CODES } from './transform';
import { XLSX_CODES } from './xlsx';

/** Every diagnostic code with its meaning. Codes are public: programs match on them. */
export const CODES = {
  ...FILE_CODES,
  ...DATA_CODES,
  ...TRANSFORM_CODES,
  ...BINDING_CODES,
  ...PPTX_CODES,
  ...DOCX_CODES,
  ...XLSX_CODES,
  ...COMPAT_CODES,
  ...OUTPUT_CODES,
  ...SERVER_CODES,
} as const;

export type DiagnosticCode = keyof typeof CODES;
