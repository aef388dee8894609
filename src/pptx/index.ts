import type { CompiledDocument } from '../bindings/format-engine';
import type { Register } from '../bindings/register';
import type { Package } from '../ooxml/package/package';
import { Deck } from './deck/deck';
import { renderDeck } from './deck/render-deck';
import { editDeck } from './edit';
import { Survey } from './survey';

export function compile(file: Package, register: Register): CompiledDocument {
  const deck = new Deck(file, new Survey(register));
  return {
    targets: () => deck.survey.targets,
    render: (draft, scope) => renderDeck(deck, draft, scope),
    edit: (draft, edit) => editDeck(deck, draft, edit),
  };
}
