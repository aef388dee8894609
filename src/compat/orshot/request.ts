import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Json } from '../../diagnostics/json';
import { Input, type Field } from '../input';

export interface RenderRequest {
  readonly templateId: string;
  readonly modifications: Json;
  readonly type: 'base64' | 'url' | 'binary';
  readonly format: 'png' | 'jpg' | 'webp' | 'pdf';
  readonly scale?: number;
  /** Such as `1,3` or `2-4`. */
  readonly pages?: string;
  readonly fileName?: string;
}

const FORMATS = { png: 'png', jpg: 'jpg', jpeg: 'jpg', webp: 'webp', pdf: 'pdf' } as const;
const VIDEO_FORMATS = ['mp4', 'webm', 'gif', 'mov'];
const PAGE = { least: 1, most: 100_000, whole: true };
/** Without them the answer would not be the one that was asked for. */
const REFUSED = {
  size: 'Smart Resize is not supported. Use "scale", or a template of that size.',
  extraSizes: 'Smart Resize is not supported. Use "scale", or a template for each size.',
};

function formatOf(field: Field): RenderRequest['format'] | undefined {
  const isVideo = typeof field.json === 'string' && VIDEO_FORMATS.includes(field.json);
  return isVideo
    ? field.error(`"${field.text()}" is a video format, which Bindery does not make. Use png, jpg, webp or pdf.`)
    : field.choice(FORMATS);
}

function pdfRange(options: Field): string | undefined {
  const from = options.get('rangeFrom').number(PAGE);
  const to = options.get('rangeTo').number(PAGE);
  if (from && to && to < from) options.get('rangeTo').error('This is less than "rangeFrom".');
  if (options.get('colorMode').choice({ rgb: false, cmyk: true }))
    options.get('colorMode').error('"cmyk" is not supported. PDF is in RGB.');
  if (parseFloat(options.get('margin').text() ?? ''))
    options.get('margin').warn('A PDF has no margin around the page.');
  return (from ?? to) ? `${from ?? 1}-${to ?? ''}` : undefined;
}

/** `usual` is the format of a request that names none. After an error the request is not to be used. */
export function readRenderRequest(
  body: Json,
  usual: RenderRequest['format'],
): { request: RenderRequest; diagnostics: Diagnostic[] } {
  const input = new Input('', body ?? {});
  const { root } = input;
  const response = root.get('response');
  const given = [root.get('modifications'), root.get('data')].find(({ present }) => present);
  given?.entries();
  root.get('source');
  for (const [name, cause] of Object.entries(REFUSED)) if (response.get(name).present) response.get(name).error(cause);
  if (response.get('mode').text() === 'async')
    response.get('mode').error('Renders are answered at once. Leave "async" out.');
  const format = formatOf(response.get('format')) ?? usual;
  const listed = response
    .get('includePages')
    .items()
    .map((page) => page.required().number(PAGE));
  const range = format === 'pdf' ? pdfRange(root.get('pdfOptions')) : undefined;
  const request = {
    templateId: root.get('templateId').required().text() ?? '',
    modifications: given?.json ?? {},
    type: response.get('type').choice({ base64: 'base64', url: 'url', binary: 'binary' }) ?? 'base64',
    format,
    scale: response.get('scale').number({ least: 0.01, most: 10 }),
    pages: listed.join() || range,
    fileName: response.get('fileName').text(),
  };
  return { request, diagnostics: input.finish() };
}
