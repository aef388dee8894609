import { readFile, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import { limitError, type Limits } from '../../diagnostics/limits';
import { settleFields, styleHyperlinks } from '../../docx/facade';
import { Draft } from '../../ooxml/package/draft';
import { Package } from '../../ooxml/package/package';
import { PartEdits } from '../../ooxml/package/part-edits';
import { fileTypeOf, formatOf, retype } from '../../template/file-types';
import { zlibCompression } from '../compression';
import type { GeneratedDocument, OutputFile, PageOptions } from './formats';
import { findLibreOffice } from './libreoffice';
import { cutOutsideLinks } from './outside-links';
import { Profile } from './profile';
import { isExtendedChart, undrawnInPdf } from './undrawn';

const FILTERS = { pptx: 'impress_pdf_Export', docx: 'writer_pdf_Export', xlsx: 'calc_pdf_Export' };

interface Sealed extends GeneratedDocument {
  /** What its PDF will lack. */
  readonly diagnostics: readonly Diagnostic[];
}

/** The document without its macros, and without any link that a program would follow by itself. */
export async function seal(bytes: Uint8Array, limits: Limits, fonts = process.env.BINDERY_FONTS): Promise<Sealed> {
  let file = Package.open(bytes, { compression: zlibCompression, limits });
  const type = formatOf(fileTypeOf(file));
  if (type !== 'xlsx' && file.parts.some(isExtendedChart)) {
    const [{ withDrawnCharts }, { FontChooser }] = await Promise.all([
      import('./extended-charts.js'),
      import('./fonts.js'),
    ]);
    file = await withDrawnCharts(file, new FontChooser(fonts));
  }
  const draft = new Draft(file);
  retype(draft, type);
  cutOutsideLinks(draft);
  const parts = new PartEdits(draft);
  const stale = type === 'docx' ? settleFields(parts) : [];
  if (type === 'docx') styleHyperlinks(parts);
  parts.write();
  return { bytes: draft.save(), type, diagnostics: [...stale, ...undrawnInPdf(file)] };
}

/** Undefined where LibreOffice made none, or the signal ended it. */
async function pdfIn(
  profile: Profile,
  { bytes, type }: GeneratedDocument,
  pages: string | undefined,
  signal: AbortSignal,
): Promise<Uint8Array | undefined> {
  const program = findLibreOffice();
  const settings = {
    UseTaggedPDF: { type: 'boolean', value: 'true' },
    ...(pages && { PageRange: { type: 'string', value: pages } }),
  };
  const input = join(profile.folder, `document.${type}`);
  const output = join(profile.folder, 'document.pdf');
  try {
    await writeFile(input, bytes);
    const target = `pdf:${FILTERS[formatOf(type)]}:${JSON.stringify(settings)}`;
    await profile.convert(program, formatOf(type), ['--convert-to', target, '--outdir', profile.folder, input], signal);
    signal.throwIfAborted();
    const pdf = await readFile(output);
    await Promise.all([rm(input), rm(output)]);
    profile.release();
    return pdf;
  } catch {
    profile.discard();
    return undefined;
  }
}

/** The document must come from `seal`. */
export async function convertToPdf(
  document: GeneratedDocument,
  { pages, fonts = process.env.BINDERY_FONTS }: PageOptions,
  limits: Limits,
  signal?: AbortSignal,
): Promise<OutputFile> {
  findLibreOffice();
  const timeout = AbortSignal.timeout(limits.pdfMs);
  const ending = signal ? AbortSignal.any([signal, timeout]) : timeout;
  const profile = await Profile.take(fonts);
  const { isUsed } = profile;
  let bytes = await pdfIn(profile, document, pages, ending);
  if (!bytes && isUsed && !ending.aborted) bytes = await pdfIn(await Profile.create(fonts), document, pages, ending);
  if (bytes) return { bytes, type: 'pdf' };
  signal?.throwIfAborted();
  if (timeout.aborted) throw limitError('pdfMs', limits);
  const hint = pages ? `it has the pages asked for (${pages})` : 'its Impress, Writer and Calc are all installed';
  throw new BinderyError('conversion-failed', `LibreOffice made no PDF of the document. Check that ${hint}.`);
}
