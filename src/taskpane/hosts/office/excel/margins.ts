import type { Address } from '../../../../bindings/target';
import { t } from '../../../text';
import { type Undo, Unwritable } from '../../host';
import { supports } from '../errors';

const LONGEST_MARGIN = 255;
const SIDES = { L: 'left', C: 'center', R: 'right' } as const;
const PAGES = { odd: 'defaultForAllPages', even: 'evenPages', first: 'firstPage' } as const;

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

/** Replaces a stretch of a header or footer, whose whole text the file gave as `text`. */
export async function spliceMargin(
  { sheet, story }: Address,
  text: string,
  { start, end }: { readonly start: number; readonly end: number },
  inserted: string,
): Promise<Undo> {
  if (!supports('ExcelApi', '1.9')) throw new Unwritable(t.office.oldHeaders);
  const changed = text.slice(0, start) + inserted + text.slice(end);
  if (changed.length > LONGEST_MARGIN) throw new Error(t.office.marginTooLong(LONGEST_MARGIN));
  const [, pages, edge] = /^(odd|even|first)(.*)$/.exec(story!)! as unknown as [
    string,
    keyof typeof PAGES,
    'Header' | 'Footer',
  ];

  const write = (from: Sections, to: Sections): Promise<void> =>
    Excel.run(async (context) => {
      const margins = context.workbook.worksheets.getItem(sheet!).pageLayout.headersFooters[PAGES[pages]];
      for (const side of Object.values(SIDES)) if (from[side] !== to[side]) margins[`${side}${edge}`] = to[side];
      await context.sync();
    });
  const [before, after] = [sectionsOf(text), sectionsOf(changed)];
  await write(before, after);
  return () => write(after, before);
}
