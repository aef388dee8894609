import type { Format, FoundBinding } from '../../../bindings/binding';
import type { Trace, Traced } from '../../../bindings/trace';
import { withScaledNumbers } from '../../../drawing/chart/scaled-numbers';
import { Draft } from '../../../ooxml/package/draft';
import type { Package } from '../../../ooxml/package/package';
import { PartEdits } from '../../../ooxml/package/part-edits';
import { deckPieces } from './deck-proof';
import { type Piece, type Proof, traceKey } from './proof';
import { sheetCharts } from './sheet-charts';
import { tagLabeller } from './tag-labels';
import { wordPieces } from './word-proof';
import { labelCells, mergedCells } from './workbook-proof';

/** `bindings` are given for a template, whose tags are then shortened. */
export function makeProof(
  bytes: Uint8Array,
  open: (bytes: Uint8Array) => Package,
  format: Format,
  bindings?: readonly FoundBinding[],
): Proof {
  const original = open(bytes);
  const scaled = withScaledNumbers(original);
  const file = scaled ? open(scaled) : original;
  const edits = new PartEdits(new Draft(file));
  const labeller = bindings && tagLabeller(format, bindings);
  if (format === 'xlsx' && bindings) labelCells(file, edits);
  const pieces =
    format === 'xlsx'
      ? [...mergedCells(file), ...sheetCharts(file)]
      : (format === 'pptx' ? deckPieces : wordPieces)(file, edits, labeller);
  const isEdited = format === 'docx' || bindings !== undefined || pieces.some(({ labels }) => labels);
  if (!isEdited) return { bytes: scaled, pieces };
  edits.write();
  return { bytes: edits.draft.save(), pieces };
}

/** For each piece of a generated file, what made it, followed by the values in it. */
export function tracePieces(trace: Trace, pieces: readonly Pick<Piece, 'kind' | 'address'>[]): Traced[][] {
  const found = new Map(pieces.map(({ kind, address }): [string, Traced[]] => [traceKey(kind, address), []]));
  const wholes = new Set(
    pieces.map(({ address: { slide, part, sheet, cell } }) => JSON.stringify({ slide, part, sheet, cell })),
  );
  for (const whole of wholes)
    for (const traced of trace(JSON.parse(whole))) found.get(traceKey(traced.kind, traced.address))?.push(traced);
  return pieces.map(({ kind, address }) => found.get(traceKey(kind, address))!);
}
