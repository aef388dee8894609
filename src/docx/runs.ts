import type { Site } from '../bindings/site';
import { directedStretches, hasRightToLeft } from '../drawing/text/direction';
import { dropForbidden, escapeText } from '../ooxml/xml/escape';
import type { Context, WordPiece } from './context';
import type { Changes, Properties } from './properties';

/** Anything but one line of text from left to right. */
const NOT_PLAIN = /[^ -\u058f]/;
const BREAKS = /(\r\n|[\r\n\t\u2028\u2029])/;
/** Word reads only these twins in right-to-left text. */
const COMPLEX_TWINS = ['w:b', 'w:i', 'w:sz'];

/** Writes values as runs with one look. */
export class RunWriter {
  private readonly start: string;
  private readonly end: string;
  private readonly rightToLeft: boolean;
  private turned: Properties | undefined;
  private readonly variants = new WeakMap<Changes, RunWriter>();

  constructor(
    readonly properties: Properties,
    /** Deleted text and a field's instruction have elements of their own. */
    private readonly tag = 'w:t',
    /** Word stretches a justified line that ends in a break, unless a tab takes up the room. */
    private readonly isJustified = false,
  ) {
    this.start = `<w:r>${properties.markup}<${tag} xml:space="preserve">`;
    this.end = `</${tag}></w:r>`;
    this.rightToLeft = properties.isOn('w:rtl');
  }

  with(changes: Changes | undefined): RunWriter {
    if (!changes) return this;
    let variant = this.variants.get(changes);
    if (!variant)
      this.variants.set(changes, (variant = new RunWriter(this.properties.with(changes), this.tag, this.isJustified)));
    return variant;
  }

  /** The writer for a paragraph that is justified, or is not. */
  justified(isJustified: boolean): RunWriter {
    return new RunWriter(this.properties, this.tag, isJustified);
  }

  /** Word takes the direction of text from its run, so a stretch against the template's direction gets its own. */
  markup(value: string): string {
    if (!value) return '';
    if (!this.rightToLeft && !NOT_PLAIN.test(value)) return this.start + escapeText(value) + this.end;
    if (!this.rightToLeft && !hasRightToLeft(value)) return this.run(value, this.properties);
    const stretches = directedStretches(value, this.rightToLeft);
    return stretches.map((text, index) => this.run(text, index % 2 ? this.otherDirection() : this.properties)).join('');
  }

  private otherDirection(): Properties {
    const { properties } = this;
    if (this.rightToLeft) return (this.turned ??= properties.with({ 'w:rtl': undefined, 'w:cs': undefined }));
    const twins = COMPLEX_TWINS.map(
      (name) =>
        [`${name}Cs`, properties.get(`${name}Cs`) ?? properties.get(name)?.replaceAll(name, `${name}Cs`)] as const,
    );
    return (this.turned ??= properties.with({ ...Object.fromEntries(twins), 'w:rtl': '<w:rtl/>' }));
  }

  private run(text: string, properties: Properties): string {
    const { tag } = this;
    let content = '';
    for (const [index, piece] of dropForbidden(text).split(BREAKS).entries()) {
      if (index % 2) content += piece === '\t' ? '<w:tab/>' : this.isJustified ? '<w:tab/><w:br/>' : '<w:br/>';
      else if (piece) content += `<${tag} xml:space="preserve">${escapeText(piece)}</${tag}>`;
    }
    return content && `<w:r>${properties.markup}${content}</w:r>`;
  }
}

export function textStep(writer: RunWriter, textAt: (context: Context) => string): WordPiece {
  return (out, context) => out.write(writer.with(context.look?.run).markup(textAt(context)));
}

export function valueStep(writer: RunWriter, site: Site): WordPiece {
  return (out, { scope, look }) => out.write(site.signed(writer.with(look?.run).markup(site.text(scope)), scope));
}
