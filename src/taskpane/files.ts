import type { DragEvent } from 'react';

/** Btoa takes text, and a call takes only so many arguments. */
const BASE64_CHUNK = 3 * 8192;
const DOWNLOAD_GRACE_MS = 60_000;

export function toBase64(bytes: Uint8Array): string {
  const pieces: string[] = [];
  for (let at = 0; at < bytes.length; at += BASE64_CHUNK) {
    pieces.push(btoa(String.fromCharCode(...bytes.subarray(at, at + BASE64_CHUNK))));
  }
  return pieces.join('');
}

export const blobOf = (bytes: Uint8Array, type = 'application/octet-stream'): Blob =>
  new Blob([bytes as Uint8Array<ArrayBuffer>], { type });

export const bytesOf = async (source: Blob | Response): Promise<Uint8Array> =>
  new Uint8Array(await source.arrayBuffer());

export const stemOf = (fileName: string): string => fileName.replace(/\.[^.]*$/, '');

export function download(bytes: Uint8Array, fileName: string): void {
  const href = URL.createObjectURL(blobOf(bytes));
  Object.assign(document.createElement('a'), { href, download: fileName }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_GRACE_MS);
}

/** Asks for a file. `chosen` is not called if the author cancels. */
export function chooseFile(accept: string, chosen: (file: File) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', accept });
  input.addEventListener('change', () => input.files?.[0] && chosen(input.files[0]));
  input.click();
}

/** Office on the web may withhold the clipboard from a pane's frame; the old command needs no permission. */
export async function copyText(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    const focused = document.activeElement;
    const area = document.body.appendChild(Object.assign(document.createElement('textarea'), { value: text }));
    area.select();
    const copied = document.execCommand('copy');
    area.remove();
    if (focused instanceof HTMLElement) focused.focus();
    return copied;
  }
}

type DropHandlers = Record<'onDragOverCapture' | 'onDropCapture', (event: DragEvent) => void>;

/** The handlers that make an element take a dropped file, before an editor inside it can. */
export function fileDrop(dropped: (file: File) => unknown): DropHandlers {
  const take = (event: DragEvent): void => {
    if (!event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    const [file] = event.dataTransfer.files;
    if (file && event.type === 'drop') dropped(file);
  };
  return { onDragOverCapture: take, onDropCapture: take };
}

export const TEMPLATE_FILES = '.pptx,.potx,.ppsx,.pptm,.potm,.docx,.dotx,.docm,.dotm,.xlsx,.xltx,.xlsm,.xltm';
export const DESIGN_FILES = '.json,.zip';
export const DATA_FILES = '.json,.jsonc,.jsonl,.ndjson,.csv,.tsv,.txt,.xlsx,.xlsm';
export const PICTURE_FILES = '.png,.jpg,.jpeg,.gif,.bmp,.svg';
