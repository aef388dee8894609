import { Files, type FilePorts } from '../../bindings/files';
import { limitError, type Limits } from '../../diagnostics/limits';
import { describeNonImage, parseImage, type Image } from '../../drawing/image/image';
import type { DeckRequest, SlideRequest } from './request';
import type { TableCell } from './table-block';

export interface LogoSource extends Pick<FilePorts, 'download'> {
  /** An address with `{domain}` in it. */
  readonly logoPattern?: string;
}

export type Logos = ReadonlyMap<TableCell, Image>;

const DOMAIN = /^(?:https?:\/\/)?((?:[a-z\d-]+\.)+[a-z][a-z\d-]+)\/?$/i;

export function logoCells({ data }: SlideRequest): TableCell[] {
  const blocks = data.columns.flatMap((column) => column.blocks);
  return blocks.flatMap((block) => (block.type === 'table' ? block.rows.flat() : [])).filter(({ logo }) => logo);
}

/** The picture of each logo cell that has one. The others keep their text, with a warning. */
export async function fetchLogos(
  { slides }: DeckRequest,
  { logoPattern, download }: LogoSource,
  limits: Limits,
): Promise<Logos> {
  const cells = slides.flatMap(logoCells);
  const addressOf = ({ logo, paragraphs }: TableCell): string | undefined => {
    if (!logoPattern) return logo!.warn('No address for logos is set, so the text stays. Set BINDERY_LOGO_URL.');
    const domain = DOMAIN.exec(paragraphs[0]?.text.trim() ?? '')?.[1];
    return domain
      ? logoPattern.replaceAll('{domain}', domain.toLowerCase())
      : logo!.warn('This is not a domain such as example.com, so the text stays.');
  };
  const files = new Files({ download }, limits);
  const addresses = cells.map(addressOf);
  for (const address of addresses) if (address) files.get(address);
  const deadline = performance.now() + limits.renderMs;
  await files.fetchWanted(() => {
    if (performance.now() > deadline) throw limitError('renderMs', limits);
  });

  const logos = new Map<TableCell, Image>();
  cells.forEach((cell, index) => {
    const outcome = addresses[index] && files.get(addresses[index]);
    const image = outcome instanceof Uint8Array ? parseImage(outcome) : undefined;
    if (image) logos.set(cell, image);
    else if (outcome) {
      const cause =
        outcome instanceof Uint8Array ? `it is ${describeNonImage(outcome)}` : outcome.cause.replace(/\.$/, '');
      cell.logo!.warn(`The logo cannot be read, so the text stays: ${cause}.`, 'download-failed');
    }
  });
  return logos;
}
