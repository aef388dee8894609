/** Finds the file's paragraphs, rows and tables in Word, which gives them no address. */
import type { Target } from '../../../../bindings/target';
import type { DocumentMap } from '../../../selection/document-map';
import { t } from '../../../text';
import { Unwritable } from '../../host';
import { supports } from '../errors';
import { lettersOf } from './tables';

/** A paragraph of the body by its words. Of those that read alike it is the one at this position, if Word has as many. */
interface ParagraphMark {
  readonly letters: string;
  readonly position: number;
  readonly alike: number;
}

/** A block, by a paragraph that it is or holds. */
export interface BlockMark extends ParagraphMark {
  readonly kind: Target['kind'];
}

export function markOf(block: Target, document: DocumentMap): BlockMark {
  const tableOf = ({ id }: Target): Target | undefined => document.lineage(id).find(({ kind }) => kind === 'table');
  const own =
    block.kind === 'text'
      ? [block]
      : document.descendants(block.id).filter((each) => each.kind === 'text' && tableOf(each) === tableOf(block));
  const paragraph = own.find(({ text = '' }) => lettersOf(text)) ?? own[0];
  if (paragraph?.address.story !== 'body') throw new Unwritable(t.office.outOfReach);
  const letters = lettersOf(paragraph.text ?? '');
  const alike = document.targets.filter(
    ({ kind, address, text = '' }) => kind === 'text' && address.story === 'body' && lettersOf(text) === letters,
  );
  return { kind: block.kind, letters, position: alike.indexOf(paragraph), alike: alike.length };
}

/** Puts a new control around the blocks from one to another. */
export async function wrapBlocks(
  context: Word.RequestContext,
  from: BlockMark,
  to: BlockMark,
): Promise<Word.ContentControl> {
  const paragraphs = context.document.body.paragraphs.load('items/text');
  await context.sync();
  const find = ({ letters, position, alike }: ParagraphMark): Word.Paragraph => {
    const found = paragraphs.items.filter(({ text }) => lettersOf(text) === letters);
    if (found.length !== alike) throw new Unwritable(t.office.outOfReach);
    return found[position]!;
  };
  const isOne = JSON.stringify(from) === JSON.stringify(to);
  if (from.kind === 'row') {
    if (!supports('WordApiDesktop', isOne ? '1.1' : '1.4')) throw new Unwritable(t.office.cannotWrite);
    const [first, last] = [from, to].map((mark) => find(mark).parentTableCell.parentRow);
    return (isOne ? first! : first!.range.expandTo(last!.range)).insertContentControl();
  }
  const [first, last] = [from, to].map((mark) => (mark.kind === 'table' ? find(mark).parentTable : find(mark)));
  return (isOne ? first! : first!.getRange('Whole').expandTo(last!.getRange('Whole'))).insertContentControl();
}
