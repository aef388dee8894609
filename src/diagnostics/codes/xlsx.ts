export const XLSX_CODES = {} as const;
