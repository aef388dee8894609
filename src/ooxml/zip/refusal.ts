import { BinderyError } from '../../diagnostics/error';
import { isCompoundFile, looksLikeZip } from './signatures';

/** Says what a file is that cannot be opened as a zip, and what to do about it. */
export function refusalOf(bytes: Uint8Array): BinderyError {
  if (bytes.length === 0) return new BinderyError('unreadable-file', 'The file is empty.');
  if (looksLikeZip(bytes)) {
    return new BinderyError('unreadable-file', 'The file is damaged: its end is missing. Copy or download it again.');
  }
  if (!isCompoundFile(bytes)) {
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
