import type { Scope } from '../../bindings/scope';
import type { Site } from '../../bindings/site';
import { BinderyError } from '../../diagnostics/error';
import { Package } from '../../ooxml/package/package';
import { DeckSurvey } from '../survey';
import { Deck } from './deck';
import { slideSizeOf } from './presentation';

/** The decks that one render inserts, each compiled once. */
export class InsertedDecks {
  private readonly decks = new Map<Uint8Array, Deck>();

  constructor(private readonly host: Package) {}

  /** Undefined when there is none, with an error when it cannot be used. */
  open(site: Site, scope: Scope): Deck | undefined {
    const bytes = site.file(scope, 'document');
    if (!bytes) return undefined;
    try {
      const deck = this.decks.get(bytes) ?? this.compile(bytes, scope);
      // Layouts that hold bindings differ with the data, so each insertion of such a deck needs its own.
      if (deck.designs.length === 0) this.decks.set(bytes, deck);
      const own = slideSizeOf(deck.file);
      const hosts = slideSizeOf(this.host);
      if (Math.abs(own.width / hosts.width - 1) + Math.abs(own.height / hosts.height - 1) > 0.01) {
        site.report(
          scope,
          'warning',
          'slide-size',
          `The deck "${site.key}" has another slide size than this one, so its content may be cut off or off centre.`,
        );
      }
      return deck;
    } catch (error) {
      if (!(error instanceof BinderyError) || error.code === 'limit') throw error;
      site.report(scope, 'error', 'invalid-element', `The deck "${site.key}" cannot be inserted. ${error.message}`);
      return undefined;
    }
  }

  private compile(bytes: Uint8Array, { rendering }: Scope): Deck {
    const file = Package.open(bytes, { compression: this.host.compression, limits: rendering.limits });
    if (!/presentationml|powerpoint/.test(file.main.contentType))
      throw new BinderyError('invalid-element', 'It is not a PowerPoint file.');
    if (file.strict !== this.host.strict) {
      throw new BinderyError(
        'invalid-element',
        'Only one of the two decks is saved as Strict Open XML. Save both as ordinary presentations.',
      );
    }
    return new Deck(file, new DeckSurvey());
  }
}
