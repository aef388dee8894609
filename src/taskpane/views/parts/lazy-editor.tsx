import { lazyView } from './lazy-view';

export const Editor = lazyView(
  () => import(/* webpackChunkName: "editor" */ '../../editor/code-editor'),
  <div className="editor" aria-busy />,
);
