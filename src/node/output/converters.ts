import type { Format } from '../../bindings/binding';
import type { Limits } from '../../diagnostics/limits';
import type { NamedFile } from '../../template/documents/zip-files';
import { formatOf, mediaTypeOf, outputType, type FileType } from '../../template/file-types';
import type { GeneratedDocument, Output, OutputFile, PictureOptions, PictureType } from './formats';
import { findLibreOffice } from './libreoffice';

/** An outside program that finishes a conversion. The server runs it from the main thread, which can always end it. */
export interface OutsideProgram {
  /** Throws, saying what to install, where the program is missing. */
  find(): string;
  run(
    prepared: readonly OutputFile[],
    options: PictureOptions,
    limits: Limits,
    signal?: AbortSignal,
  ): Promise<OutputFile[]>;
}

/** Makes another type of file of a generated document. Its functions import their libraries only when called. */
export interface Converter {
  readonly mediaType: string;
  /** The kinds of document that it takes. */
  readonly from: readonly Format[];
  /** Whether each page gives a file of its own. */
  readonly filePerPage: boolean;
  /** The options that have an effect. */
  readonly options: readonly (keyof PictureOptions)[];
  /** The part that computes, which the server does in a render thread. Its files are the result, or the program's input. */
  prepare(document: GeneratedDocument, options: PictureOptions, limits: Limits): Promise<Output>;
  readonly program?: OutsideProgram;
  /** Makes one file of a batch's, where the type allows that. */
  join?(files: readonly NamedFile[]): Promise<OutputFile>;
}

const pdf: Converter = {
  mediaType: 'application/pdf',
  from: ['pptx', 'docx', 'xlsx'],
  filePerPage: false,
  options: ['pages', 'fonts'],
  async prepare(document, options, limits) {
    const { bytes, type, diagnostics } = await (await import('./pdf.js')).seal(document.bytes, limits, options.fonts);
    return { files: [{ bytes, type }], diagnostics };
  },
  join: async (files) => ({ bytes: await (await import('./joined-pdf.js')).joinPdfs(files), type: 'pdf' }),
  program: {
    find: findLibreOffice,
    async run([sealed], options, limits, signal) {
      const { convertToPdf } = await import('./pdf.js');
      return [await convertToPdf(sealed as GeneratedDocument, options, limits, signal)];
    },
  },
};

const picture = (type: PictureType, mediaType: string): Converter => ({
  mediaType,
  from: ['pptx', 'docx', 'xlsx'],
  filePerPage: true,
  options: ['pages', 'fonts', 'width', 'height', 'scale', 'fit', 'transparent', 'quality'],
  prepare: async (document, options, limits) =>
    (await import('./pictures.js')).drawPictures(document, type, options, limits),
});

export type ConvertedType = 'pdf' | PictureType;
export type OutputType = FileType | ConvertedType;

/** By extension. The command and the server offer all that stand here. */
export const CONVERTERS: Readonly<Record<ConvertedType, Converter>> = {
  pdf,
  png: picture('png', 'image/png'),
  jpg: picture('jpg', 'image/jpeg'),
  jpeg: picture('jpeg', 'image/jpeg'),
  webp: picture('webp', 'image/webp'),
};

/** `type` is an extension in any letter case. An Office file's has no converter. */
export function converterOf(type: string | undefined): Converter | undefined {
  const extension = type?.toLowerCase() ?? '';
  return Object.hasOwn(CONVERTERS, extension) ? CONVERTERS[extension as ConvertedType] : undefined;
}

/** Throws, with all that can be made of it, when a template cannot be written as this type. */
export function checkOutputType(own: FileType, asked: string | undefined): void {
  const format = formatOf(own);
  if (converterOf(asked)?.from.includes(format)) return;
  const offered = Object.entries(CONVERTERS).filter(([, { from }]) => from.includes(format));
  outputType(
    own,
    asked,
    offered.map(([extension]) => extension),
  );
}

export const outputMediaType = (type: OutputType): string =>
  converterOf(type)?.mediaType ?? mediaTypeOf(type as FileType);
