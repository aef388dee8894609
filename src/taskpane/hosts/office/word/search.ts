const LONGEST_SEARCH = 255;

/** Where the text stands, letter for letter. None when it is longer than Word searches for. */
export async function findText(
  context: Word.RequestContext,
  within: Word.Body | Word.Range,
  text: string,
): Promise<Word.Range[]> {
  // A caret starts a code, such as ^p for a paragraph's mark.
  const literal = text.replaceAll('^', '^^');
  if (literal.length > LONGEST_SEARCH) return [];
  const found = within.search(literal, { matchCase: true }).load('items/text');
  await context.sync();
  return found.items;
}
