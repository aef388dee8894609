import { lazy, type ReactElement, Suspense } from 'react';
import type { CodeEditorProps } from '../../editor/code-editor';

const CodeEditor = lazy(() => import(/* webpackChunkName: "editor" */ '../../editor/code-editor'));

export function Editor(props: CodeEditorProps): ReactElement {
  return (
    <Suspense fallback={<div className="editor" aria-busy />}>
      <CodeEditor {...props} />
    </Suspense>
  );
}
