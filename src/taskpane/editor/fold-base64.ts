import { type EditorState, type Extension, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, WidgetType } from '@codemirror/view';
import { t } from '../text';

const BASE64 = /[A-Za-z0-9+/=]+/g;
const SHORTEST_FOLDED = 200;

class Folded extends WidgetType {
  constructor(private readonly size: number) {
    super();
  }

  override eq(other: Folded): boolean {
    return other.size === this.size;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('span'), {
      className: 'code-folded',
      textContent: t.data.folded(this.size),
    });
  }
}

function folds({ doc }: EditorState): DecorationSet {
  const found = [];
  let offset = 0;
  for (const line of doc.iterLines()) {
    for (const { index, 0: run } of line.length < SHORTEST_FOLDED ? [] : line.matchAll(BASE64)) {
      if (run.length < SHORTEST_FOLDED) continue;
      found.push(
        Decoration.replace({ widget: new Folded(run.length) }).range(offset + index, offset + index + run.length),
      );
    }
    offset += line.length + 1;
  }
  return Decoration.set(found);
}

/** Shows an embedded picture or document as a short mark, which the cursor passes over as one letter. */
export const foldBase64: Extension = StateField.define<DecorationSet>({
  create: folds,
  update: (old, change) => (change.docChanged ? folds(change.state) : old),
  provide: (field) => [
    EditorView.decorations.from(field),
    EditorView.atomicRanges.of((view) => view.state.field(field)),
  ],
});
