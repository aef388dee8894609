import { defaultKeymap, history, historyField, historyKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching } from '@codemirror/language';
import { type Diagnostic as Underline, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import { type ReactElement, useEffect, useLayoutEffect, useRef } from 'react';
import { causeOf, type Diagnostic, type Span } from '../../diagnostics/diagnostic';
import { t } from '../text';
import { editorTheme } from './editor-theme';
import { foldBase64 } from './fold-base64';
import { type Completer, transformLanguage } from './transform-language';

/** Where an editor leaves its text and its undo history for the next one that is given the same object. */
export interface EditorMemory {
  saved?: unknown;
}

export interface CodeEditorProps {
  readonly label: string;
  readonly value: string;
  readonly placeholder?: string;
  readonly onChange: (value: string) => void;
  /** With it the text is a transform; without, data. */
  readonly complete?: Completer;
  readonly onCursor?: (source: string, offset: number) => void;
  /** Mistakes in `value`. Those without a span are left out. */
  readonly diagnostics?: readonly Diagnostic[];
  /** Selected and scrolled to whenever it is another object. */
  readonly reveal?: Span;
  readonly memory?: EditorMemory;
}

const SAVED_FIELDS = { history: historyField };
const fromOutside = Annotation.define<true>();

function underlines(diagnostics: readonly Diagnostic[], length: number): Underline[] {
  return diagnostics.flatMap((mistake) => {
    const { severity, fix, location } = mistake;
    if (!location.span) return [];
    const apply = (view: EditorView, from: number, to: number): void => {
      if (fix?.kind === 'text') view.dispatch({ changes: { from, to, insert: fix.text } });
    };
    return {
      from: Math.min(location.span.start, length),
      to: Math.min(location.span.end, length),
      severity,
      message: causeOf(mistake),
      actions: fix?.kind === 'text' ? [{ name: t.problems.use(fix.text), apply }] : [],
    };
  });
}

function extensions(props: () => CodeEditorProps): Extension {
  const { label, complete, placeholder: hint = '' } = props();
  return [
    editorTheme,
    history(),
    lineNumbers(),
    bracketMatching(),
    placeholder(hint),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
    // Tab is left to the browser, so that the keyboard can leave the editor.
    keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
    complete ? transformLanguage(async (source, offset) => props().complete?.(source, offset)) : [json(), foldBase64],
    EditorView.updateListener.of(({ docChanged, selectionSet, transactions, state }) => {
      const typed = docChanged && !transactions.some((change) => change.annotation(fromOutside));
      if (typed) props().onChange(state.doc.toString());
      if (typed || selectionSet) props().onCursor?.(state.doc.toString(), state.selection.main.head);
    }),
  ];
}

export default function CodeEditor(props: CodeEditorProps): ReactElement {
  const { value, diagnostics, reveal, memory } = props;
  const box = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(null);
  const latest = useRef(props);
  useLayoutEffect(() => {
    latest.current = props;
  });

  useLayoutEffect(() => {
    const config = { doc: latest.current.value, extensions: extensions(() => latest.current) };
    const state = memory?.saved ? EditorState.fromJSON(memory.saved, config, SAVED_FIELDS) : EditorState.create(config);
    const editor = new EditorView({ parent: box.current!, state });
    view.current = editor;
    return () => {
      if (memory) memory.saved = editor.state.toJSON(SAVED_FIELDS);
      editor.destroy();
    };
  }, [memory]);

  useLayoutEffect(() => {
    const editor = view.current!;
    if (editor.state.doc.toString() === value) return;
    editor.dispatch({
      changes: { from: 0, to: editor.state.doc.length, insert: value },
      annotations: fromOutside.of(true),
    });
  }, [value]);

  useEffect(() => {
    const editor = view.current!;
    editor.dispatch(setDiagnostics(editor.state, underlines(diagnostics ?? [], editor.state.doc.length)));
  }, [diagnostics]);

  useEffect(() => {
    if (!reveal) return;
    const editor = view.current!;
    const [anchor = 0, head] = [reveal.start, reveal.end].map((offset) => Math.min(offset, editor.state.doc.length));
    editor.dispatch({ selection: { anchor, head }, scrollIntoView: true });
    editor.focus();
  }, [reveal]);

  return <div ref={box} className="editor" />;
}
