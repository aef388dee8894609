import { BinderyError } from '../../diagnostics/error';

const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

const startsWith = (bytes: Uint8Array, prefix: readonly number[]): boolean => prefix.every((b, at) => bytes[at] === b);

/** Says what a file is that cannot be opened as a zip, and what to do about it. */
export function refusalOf(bytes: Uint8Array): BinderyError {
  if (bytes.length === 0) return new BinderyError('unreadable-file', 'The file is empty.');
  if (startsWith(bytes, [0x50, 0x4b])) {
    return new BinderyError('unreadable-file', 'The file is damaged: its end is missing. Copy or download it again.');
  }
  if (!startsWith(bytes, COMPOUND_FILE)) {
    return new BinderyError('unreadable-file', 'This is not a PowerPoint, Word or Excel file (.pptx, .docx, .xlsx).');
  }
  // Office keeps an encrypted package in the container of the old formats, as a stream of this name.
  return new TextDecoder('utf-16le').decode(bytes).includes('EncryptedPackage')
    ? new BinderyError(
        'encrypted-file',
        'The file is encrypted with a password or a sensitivity label. Save a copy without that protection.',
      )
    : new BinderyError(
        'legacy-file',
        'The file has an old Office format (.doc, .ppt or .xls). Open it in Office and save it as .docx, .pptx or .xlsx.',
      );
}
