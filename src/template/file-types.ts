import type { Format } from '../bindings/binding';
import { HOST_NAMES } from '../bindings/catalogue';
import { BinderyError } from '../diagnostics/error';
import type { Draft } from '../ooxml/package/draft';
import type { Package } from '../ooxml/package/package';

const OPEN = 'application/vnd.openxmlformats-officedocument.';
const MS = 'application/vnd.ms-';

/** By extension: the format, and the content type of the main part without its `.main+xml`. */
const FILE_TYPES = {
  pptx: ['pptx', `${OPEN}presentationml.presentation`],
  potx: ['pptx', `${OPEN}presentationml.template`],
  ppsx: ['pptx', `${OPEN}presentationml.slideshow`],
  pptm: ['pptx', `${MS}powerpoint.presentation.macroEnabled`],
  potm: ['pptx', `${MS}powerpoint.template.macroEnabled`],
  ppsm: ['pptx', `${MS}powerpoint.slideshow.macroEnabled`],
  docx: ['docx', `${OPEN}wordprocessingml.document`],
  dotx: ['docx', `${OPEN}wordprocessingml.template`],
  docm: ['docx', `${MS}word.document.macroEnabled`],
  dotm: ['docx', `${MS}word.template.macroEnabledTemplate`],
  xlsx: ['xlsx', `${OPEN}spreadsheetml.sheet`],
  xltx: ['xlsx', `${OPEN}spreadsheetml.template`],
  xlsm: ['xlsx', `${MS}excel.sheet.macroEnabled`],
  xltm: ['xlsx', `${MS}excel.template.macroEnabled`],
} as const satisfies Record<string, readonly [Format, string]>;

export type FileType = keyof typeof FILE_TYPES;

export const ALL_TYPES = Object.keys(FILE_TYPES) as FileType[];
const DOCUMENT_TYPES: Partial<Record<FileType, FileType>> = {
  potx: 'pptx',
  potm: 'pptm',
  dotx: 'docx',
  dotm: 'docm',
  xltx: 'xlsx',
  xltm: 'xlsm',
};
const MACRO_KINDS = ['vbaProject', 'keyMapCustomizations', 'attachedToolbars'];

const mainContentType = (type: FileType): string => `${FILE_TYPES[type][1]}.main+xml`;

export const formatOf = (type: FileType): Format => FILE_TYPES[type][0];

/** For HTTP. */
export function mediaTypeOf(type: FileType): string {
  return FILE_TYPES[type][1].replace(/macroEnabled\w*$/, 'macroEnabled.12');
}

export function fileTypeOf({ main }: Package): FileType {
  const type = ALL_TYPES.find((each) => mainContentType(each).toLowerCase() === main.contentType.toLowerCase());
  if (type) return type;
  if (main.contentType.includes('sheet.binary')) {
    throw new BinderyError('legacy-file', 'This is a binary workbook (.xlsb). Save it as .xlsx in Excel.');
  }
  throw new BinderyError('unreadable-file', 'This is not a PowerPoint, Word or Excel file.');
}

/**
 * The type that a template is generated as: the one asked for, or else the document type that goes with its own.
 * `converted` are the further types that a refusal should offer.
 */
export function outputType(own: FileType, asked: string | undefined, converted: readonly string[] = []): FileType {
  if (asked === undefined) return DOCUMENT_TYPES[own] ?? own;
  const possible = ALL_TYPES.filter((type) => formatOf(type) === formatOf(own));
  const type = possible.find((each) => each === asked.toLowerCase());
  if (type) return type;
  const cause = `This ${HOST_NAMES[formatOf(own)]} template cannot be written as .${asked}. Use .${[...possible, ...converted].join(', .')}.`;
  throw new BinderyError('wrong-output-type', cause);
}

/** Office refuses a file whose content type is not that of its extension, or that holds macros against it. */
export function retype(draft: Draft, type: FileType): void {
  draft.main.contentType = mainContentType(type);
  if (!type.endsWith('m')) draft.main.unrelate(({ kind }) => MACRO_KINDS.includes(kind));
}
