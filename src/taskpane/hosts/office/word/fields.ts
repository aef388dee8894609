import { supports } from '../errors';

const APART: readonly string[] = ['Unrelated', 'Before', 'After', 'AdjacentBefore', 'AdjacentAfter'];

/**
 * The range with all of each live field that it meets, or undefined if it meets none. Word writes such a field's result
 * anew, over any value in it. Only selecting a field gives its whole range, which an older Word cannot do.
 */
export async function withLiveFields(
  context: Word.RequestContext,
  range: Word.Range,
  paragraph: Word.Paragraph,
): Promise<Word.Range | undefined> {
  if (!supports('WordApi', '1.5')) return undefined;
  const fields = paragraph.fields.load('items/code');
  await context.sync();
  const live = fields.items.filter(({ code }) => !/^\s*HYPERLINK\b/i.test(code));
  if (live.length === 0) return undefined;
  const relations = live.map(({ result }) => result.compareLocationWith(range));
  await context.sync();
  const met = live.filter((_, index) => !APART.includes(relations[index]!.value));
  if (met.length === 0) return undefined;
  let whole = range;
  for (const field of met) {
    field.select();
    whole = whole.expandTo(context.document.getSelection());
    // eslint-disable-next-line office-addins/no-context-sync-in-loop -- the selection must be taken before it moves on
    await context.sync();
  }
  return whole;
}
