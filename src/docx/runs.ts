import type { Site } from '../bindings/site';
import { dropForbidden, escapeText } from '../ooxml/xml/escape';
import type { Context, WordPiece } from './context';
import type { Changes, Properties } from './properties';

const RIGHT_TO_LEFT = '\\u0590-\\u08ff\\ufb1d-\\ufdff\\ufe70-\\ufefc';
const HAS_RIGHT_TO_LEFT = new RegExp(`[${RIGHT_TO_LEFT}]`);
/** From a letter of one direction to the last one before a letter of the other. */
const RIGHT_TO_LEFT_STRETCH = new RegExp(`([${RIGHT_TO_LEFT}](?:\\P{L}*[${RIGHT_TO_LEFT}])*(?:\\P{L}+$)?)`, 'u');
const LETTER = `(?![${RIGHT_TO_LEFT}])\\p{L}`;
const LEFT_TO_RIGHT_STRETCH = new RegExp(`(${LETTER}(?:[^${RIGHT_TO_LEFT}]*${LETTER})?[\\p{M}\\d]*)`, 'u');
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
  ) {
    this.start = `<w:r>${properties.markup}<${tag} xml:space="preserve">`;
    this.end = `</${tag}></w:r>`;
    this.rightToLeft = properties.isOn('w:rtl');
  }

  with(changes: Changes | undefined): RunWriter {
    if (!changes) return this;
    let variant = this.variants.get(changes);
    if (!variant) this.variants.set(changes, (variant = new RunWriter(this.properties.with(changes), this.tag)));
    return variant;
  }

  /** Word takes the direction of text from its run, so a stretch against the template's direction gets its own. */
  markup(value: string): string {
    if (!value) return '';
    if (!this.rightToLeft && !NOT_PLAIN.test(value)) return this.start + escapeText(value) + this.end;
    if (!this.rightToLeft && !HAS_RIGHT_TO_LEFT.test(value)) return this.run(value, this.properties);
    const stretches = value.split(this.rightToLeft ? LEFT_TO_RIGHT_STRETCH : RIGHT_TO_LEFT_STRETCH);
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
      if (index % 2) content += piece === '\t' ? '<w:tab/>' : '<w:br/>';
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
