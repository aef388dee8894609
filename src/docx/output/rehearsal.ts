import { Draft } from '../../ooxml/package/draft';
import type { Context } from '../context';
import { Output } from './output';

/** A Reference may stand before the bookmarks that it lists, so `write` is first run for nothing but them. */
export function rehearse(context: Context, write: (context: Context) => void): void {
  const { output, scope } = context;
  if (output.rehearsing) return;
  const draft = new Draft(output.draft.source, scope.rendering.limits);
  const trial = new Output(output.document, draft, true);
  write({ scope, output: trial, part: draft.main, copy: {} });
  for (const [key, { text }] of trial.bookmarks.known) output.bookmarks.expect(key, text);
}
