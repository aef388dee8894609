import type { Address } from '../../../../bindings/target';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';

const LONGEST_MARGIN = 255;
const SIDES = { L: 'left', C: 'center', R: 'right' } as const;
const PAGES = { odd: 'oddPages', even: 'evenPages', first: 'firstPage' } as const;

type Sections = Record<(typeof SIDES)[keyof typeof SIDES], string>;

/** A file holds a header as one text, in which `&L`, `&C` and `&R` start the three that Office.js shows. */
function sectionsOf(text: string): Sections {
  const sections: Sections = { left: '', center: '', right: '' };
  let side: keyof Sections = 'center';
  for (const [piece] of text.matchAll(/&.?|[^&]+/gs)) {
    if (/^&[LCR]$/.test(piece)) side = SIDES[piece[1] as keyof typeof SIDES];
    else sections[side] += piece;
  }
  return sections;
}

/** `change` gets the header or footer as it is now, as one text, and gives what it should be. */
export async function editMargin(address: Address, change: (text: string) => string): Promise<Undo> {
  if (!supports('ExcelApi', '1.9')) throw new Unwritable(t.office.oldHeaders);
  const story = address.story!;
  const pages = PAGES[story.replace(/Header|Footer/, '') as keyof typeof PAGES];
  const edge = story.endsWith('Header') ? 'Header' : 'Footer';
  return Excel.run(async (context) => {
    const group = context.workbook.worksheets.getItem(address.sheet!).pageLayout.headersFooters;
    group.load('state');
    await context.sync();
    // A file calls its general header the odd one. Office.js does so only where the even pages have their own.
    const margins = group[pages === 'oddPages' && !group.state.endsWith('OddAndEven') ? 'defaultForAllPages' : pages];
    margins.load(Object.values(SIDES).map((side) => side + edge));
    await context.sync();
    const old = Object.entries(SIDES)
      .map(([code, side]) => margins[`${side}${edge}`] && `&${code}${margins[`${side}${edge}`]}`)
      .join('');
    const changed = change(old);
    if (changed.length > LONGEST_MARGIN) throw new Error(t.office.marginTooLong(LONGEST_MARGIN));
    const before = sectionsOf(old);
    const after = sectionsOf(changed);
    for (const side of Object.values(SIDES)) if (before[side] !== after[side]) margins[`${side}${edge}`] = after[side];
    await context.sync();
    return () => editMargin(address, () => old);
  });
}

/** Puts text in place of a tag. Tags that read the same are told apart by their order. */
export function replaceTag(text: string, written: string, position: number, inserted: string): string {
  const pieces = text.split(written);
  if (position + 1 >= pieces.length) throw new Error(t.office.changedSince);
  return pieces.slice(0, position + 1).join(written) + inserted + pieces.slice(position + 1).join(written);
}
