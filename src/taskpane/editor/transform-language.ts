import { autocompletion, type CompletionContext, type CompletionResult } from '@codemirror/autocomplete';
import { EditorState, type Extension } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView } from '@codemirror/view';
import { type Completions, highlights } from '../../transform/editor';
import { closedCall, pairedBrackets } from './brackets';

export type Completer = (source: string, offset: number) => Promise<Completions | undefined>;

/** What opens the list by itself: a word, or a sign after which a name must come. */
const TRIGGER = /[\p{L}\p{N}_]+$|[.#]$|\[\?$/u;

function decorate(state: EditorState): DecorationSet {
  const marks = highlights(state.doc.toString())
    .filter(({ start, end }) => end > start)
    .map(({ kind, start, end }) => Decoration.mark({ class: `code-${kind}` }).range(start, end));
  return Decoration.set(marks, true);
}

async function complete(context: CompletionContext, completer: Completer): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(TRIGGER)) return null;
  const found = await completer(context.state.doc.toString(), context.pos);
  if (!found) return null;
  return {
    from: found.start,
    to: Math.max(found.end, context.pos),
    validFor: /^#?[\p{L}\p{N}_]*$/u,
    options: found.items.map(({ kind, label, insert, detail, help }) => ({
      label,
      // A signature starts with the name that the label shows.
      detail: kind === 'function' ? detail.slice(detail.indexOf('(')) : detail,
      info: help,
      apply: kind === 'function' && insert.endsWith('(') ? closedCall(insert) : insert,
      boost: kind === 'key' ? 50 : 0,
    })),
  };
}

export function transformLanguage(completer: Completer): Extension {
  return [
    pairedBrackets,
    EditorView.decorations.compute(['doc'], decorate),
    autocompletion({ icons: false, override: [(context) => complete(context, completer)] }),
    EditorState.languageData.of(() => [
      { commentTokens: { line: '//' }, closeBrackets: { brackets: ['(', '[', '{', "'", '"', '`'] } },
    ]),
  ];
}
