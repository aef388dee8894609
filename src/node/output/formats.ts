import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { FileType } from '../../template/file-types';
import type { Project } from '../../template/project/project';
import type { OutputType } from './converters';

export type PictureType = 'png' | 'jpg' | 'jpeg' | 'webp';

export const FITS = ['contain', 'cover', 'stretch'] as const;

export interface PageOptions {
  /** Such as `1,3-5` or `2-`, counted from 1. Default: all. */
  readonly pages?: string;
  /** A folder of fonts to use beside the system's. Default: the setting `BINDERY_FONTS`. */
  readonly fonts?: string;
}

export interface PictureOptions extends PageOptions {
  /** In pixels. With only one of the two, the other follows the page's shape. */
  readonly width?: number;
  readonly height?: number;
  /** Multiplies the size, which without `width` and `height` is 96 pixels an inch. */
  readonly scale?: number;
  /** How the page goes into a `width` and a `height` of another shape. Default: `contain`. */
  readonly fit?: (typeof FITS)[number];
  /** Leaves the page's background out. Without it, the background is as transparent as it was designed. */
  readonly transparent?: boolean;
  /** Default: the project's. */
  readonly pageSizes?: Project['pageSizes'];
  /** From 1 to 100, for JPEG and WebP. */
  readonly quality?: number;
}

export interface GeneratedDocument {
  readonly bytes: Uint8Array;
  readonly type: FileType;
}

export interface OutputFile {
  readonly bytes: Uint8Array;
  readonly type: OutputType;
  /** Of a picture: the page that it shows, from 1. */
  readonly page?: number;
}

export interface Output {
  readonly files: readonly OutputFile[];
  readonly diagnostics: readonly Diagnostic[];
  /** With pictures: how many pages the whole document has. */
  readonly pageCount?: number;
}

/** One file takes the name as it is; each of several has its page's number behind it. */
export function nameFiles(stem: string, files: readonly OutputFile[]): (OutputFile & { readonly name: string })[] {
  return files.map((file) => ({ name: `${stem}${files.length > 1 ? `-${file.page}` : ''}.${file.type}`, ...file }));
}
