import { closeBrackets, closeBracketsKeymap, type Completion, pickedCompletion } from '@codemirror/autocomplete';
import { type Extension, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';

const OPENERS: Readonly<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

/** A closer that is typed takes the place of the one that waits behind the cursor, on this line or a later one. */
const typeOver = EditorView.inputHandler.of((view, from, to, typed) => {
  if (!Object.hasOwn(OPENERS, typed) || from !== to) return false;
  const text = view.state.doc.toString();
  const gap = /^\s*/.exec(text.slice(from))![0].length;
  const isBalanced = text.split(OPENERS[typed]!).length === text.split(typed).length;
  if (text[from + gap] !== typed || !isBalanced) return false;
  view.dispatch({ changes: { from, to: from + gap }, selection: { anchor: from + 1 }, userEvent: 'input.type' });
  return true;
});

/** Each bracket that is opened is closed at once, and only once. */
export const pairedBrackets: Extension = [Prec.high([typeOver, keymap.of(closeBracketsKeymap)]), closeBrackets()];

/** Writes a completion that ends in `(` with its `)`, and puts the cursor between them. */
export function closedCall(opening: string): Completion['apply'] {
  return (view, completion, from, to) =>
    view.dispatch({
      changes: { from, to, insert: `${opening})` },
      selection: { anchor: from + opening.length },
      annotations: pickedCompletion.of(completion),
      userEvent: 'input.complete',
    });
}
