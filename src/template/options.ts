import type { FilePorts } from '../bindings/files';
import type { Diagnostic } from '../diagnostics/diagnostic';
import type { Limits } from '../diagnostics/limits';
import type { Compression } from '../ooxml/zip/compression';
import type { Calculation, TransformOptions } from '../transform/options';
import type { FileType } from './file-types';

export interface LoadOptions {
  /** They hold for loading, and for each render that does not give its own. */
  readonly limits?: Partial<Limits>;
}

/** `transform`, `functions`, `dataSources` and `culture` default to what the template's project holds. */
export interface RenderOptions extends TransformOptions, FilePorts {
  /** Source text. Empty text means no transform. */
  readonly transform?: string;
  /**
   * In place of the project's, for an editor whose project is newer than the file's.
   * @internal
   */
  readonly calculations?: readonly Calculation[];
  /**
   * The data is one record of a batch, even if it looks like a table.
   * @internal
   */
  readonly isRecord?: boolean;
  /** The extension to write, without its dot. By default a template type (`potx`) becomes its document type. */
  readonly type?: string;
  /** Asks Word to refresh fields, such as the table of contents, when the document is opened. */
  readonly updateFields?: boolean;
  /** On Node: names, addresses and CIDR ranges that downloads may reach although they are not public. */
  readonly allowHosts?: readonly string[];
}

export interface RenderResult {
  readonly bytes: Uint8Array;
  /** The extension that `bytes` must be saved under. */
  readonly type: FileType;
  readonly diagnostics: Diagnostic[];
}

/** What differs between Node and a browser. */
export interface Platform {
  readonly compression: Compression;
  download(url: string, limits: Limits, allowHosts: readonly string[] | undefined): Promise<Uint8Array>;
  /** Gives a PNG. A worker in a browser cannot draw an SVG. */
  readonly drawSvg?: (svg: Uint8Array) => Promise<Uint8Array>;
}
