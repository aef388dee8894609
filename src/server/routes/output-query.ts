import { checkOutputType, CONVERTERS, converterOf } from '../../node/output/converters';
import { FITS } from '../../node/output/formats';
import { PAGE_RANGES } from '../../node/output/page-ranges';
import { formatOf, mediaTypeOf, type FileType } from '../../template/file-types';
import { ApiError } from '../api-error';
import type { Strictness } from '../documents';
import type { DocumentOptions } from '../workers/tasks/render';
import { between, described, FLAG, oneOf, shaped, TEXT } from './schemas';

export interface OutputQuery
  extends Strictness, Omit<DocumentOptions, 'type' | 'transform' | 'updateFields' | 'isRecord'> {
  readonly format?: string;
  readonly update_fields?: boolean;
}

export const SIZE_QUERY = {
  width: described(between(1, 100_000), "A picture's width in pixels."),
  height: described(between(1, 100_000), "A picture's height in pixels."),
  scale: { type: 'number', exclusiveMinimum: 0, description: "Multiplies a picture's size. 1 is 96 pixels an inch." },
};

export const OUTPUT_QUERY = {
  format: {
    ...shaped('^[a-z][a-z0-9]{2,3}$', 'an extension in lower case, such as pdf'),
    description: `An extension: the template's own, or one of ${Object.keys(CONVERTERS).join(', ')}.`,
  },
  pages: {
    ...shaped(PAGE_RANGES.source, 'pages such as 1,3-5 or 2-'),
    maxLength: 500,
    description: 'For PDF and pictures, such as 1,3-5 or 1-.',
  },
  ...SIZE_QUERY,
  fit: described(oneOf(...FITS), 'How a page goes into a width and height of another shape.'),
  transparent: described(FLAG, 'Leaves the background out of a PNG or WebP.'),
  quality: described(between(1, 100), 'Of a JPEG or WebP.'),
  force: described(FLAG, 'Gives the document in spite of errors.'),
  strict: described(FLAG, 'Treats warnings as errors.'),
  now: described(TEXT, 'Fixes the clock, in ISO 8601.'),
  update_fields: described(FLAG, 'Asks Word to refresh the table of contents on opening.'),
};

/** The extension that an Accept header asks for; undefined for the template's own, where that is known. */
export function acceptedType(accept: string | undefined, own?: FileType): string | undefined {
  if (!accept || accept === '*/*') return undefined;
  const ranges = accept
    .toLowerCase()
    .split(',')
    .map((range) => ({
      type: range.split(';', 1)[0]!.trim(),
      weight: Number(/;\s*q=([\d.]+)/.exec(range)?.[1] ?? 1),
    }));
  const vague = (type: string): number => Number(type.endsWith('*'));
  ranges.sort((a, b) => b.weight - a.weight || vague(a.type) - vague(b.type));
  for (const { type } of ranges.filter(({ weight }) => weight > 0)) {
    if (['*/*', 'application/*', 'application/octet-stream'].includes(type)) return undefined;
    if (type === 'image/*') return 'png';
    const converted = Object.entries(CONVERTERS).find(([, { mediaType }]) => mediaType === type)?.[0];
    const native = own && [formatOf(own), own].find((each) => mediaTypeOf(each).toLowerCase() === type);
    if (converted ?? native) return converted ?? native;
    if (!own && type.startsWith('application/vnd.')) return undefined;
  }
  const offered = ['*/*', ...new Set(Object.values(CONVERTERS).map(({ mediaType }) => mediaType))].join(', ');
  throw new ApiError(
    406,
    'not-acceptable',
    `Nothing in Accept can be made from this template. Ask for one of ${offered}.`,
  );
}

const OPTION_NAMES = new Map<string, keyof DocumentOptions>([
  ...(['pages', 'width', 'height', 'scale', 'fit', 'transparent', 'quality', 'now'] as const).map(
    (name) => [name, name] as const,
  ),
  ['update_fields', 'updateFields'],
]);

/** Refuses a type that cannot be made before any work is done or promised. */
export function documentOptions(query: OutputQuery, type: string | undefined, own?: FileType): DocumentOptions {
  if (own) checkOutputType(own, type);
  converterOf(type)?.program?.find();
  // Only what is given, since each key is copied to a thread.
  const options: Record<string, unknown> = type === undefined ? {} : { type };
  for (const name in query)
    if (OPTION_NAMES.has(name)) options[OPTION_NAMES.get(name)!] = query[name as keyof OutputQuery];
  return options;
}

/** For an answer that is one file: a picture shows the first page, unless pages are named. */
export function directOptions(query: OutputQuery, accept: string | undefined, own?: FileType): DocumentOptions {
  const options = documentOptions(query, query.format ?? acceptedType(accept, own), own);
  return converterOf(options.type)?.filePerPage ? { ...options, pages: options.pages ?? '1' } : options;
}
