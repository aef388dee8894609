import type { CompiledDocument, FormatEngine } from '../bindings/format-engine';
import type { Register } from '../bindings/register';
import { loadHtmlParser } from '../drawing/text/html-parser';
import type { Package } from '../ooxml/package/package';
import { Deck } from './deck/deck';
import { renderDeck } from './deck/render-deck';
import { editDeck } from './edit';
import { deleteFromDeck } from './edit/delete';
import { extentsIn } from './edit/extents';
import { DeckSurvey } from './survey';

export async function compile(file: Package, register: Register): Promise<CompiledDocument> {
  const deck = new Deck(file, new DeckSurvey(register));
  await loadHtmlParser(register.bindings);
  return {
    targets: () => deck.survey.targets,
    extents: () => extentsIn(deck),
    render: (draft, scope) => renderDeck(deck, draft, scope),
    edit: (draft, edits) => editDeck(deck, draft, edits),
    delete: (draft, edits) => deleteFromDeck(deck, draft, edits),
  };
}

export const combiner: FormatEngine['combiner'] = async () => (await import('./combine.js')).combine;
