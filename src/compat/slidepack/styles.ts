import { linkAddress } from '../../bindings/values';
import { isObject } from '../../diagnostics/json';
import type { Alignment } from '../../drawing/dynamic-table';
import type { Paint } from '../../drawing/shape-style';
import type { CharacterFormat } from '../../drawing/text/character-format';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { addressLink, type GivenParagraph, type VerticalAlignment } from '../../pptx/facade';
import { defined, type Field } from '../input';

export function readFont(styles: Field): CharacterFormat | undefined {
  const font = styles.get('font');
  const [underline, bold, italic, strike] = ['underline', 'bold', 'italic', 'strike'].map((name) =>
    font.get(name).flag(),
  );
  const size = font.get('size').number({ least: 1, most: 4000 });
  return defined({
    font: font.get('typeface').text(),
    size,
    color: font.get('color').color(),
    underline,
    bold,
    italic,
    strike,
  });
}

export function readPaint(styles: Field): Paint {
  const shape = styles.get('shape');
  return { fill: shape.get('fill').color(), outline: defined({ color: shape.get('outline').color() }) };
}

export function readAlignment(styles: Field): { align?: Alignment; anchor?: VerticalAlignment } {
  const shape = styles.get('shape');
  return {
    align: shape.get('align').choice({ left: 'l', center: 'ctr', right: 'r', justified: 'just', distributed: 'dist' }),
    anchor: shape.get('vertical_align').choice({ top: 't', center: 'ctr', bottom: 'b' }),
  };
}

/** Absent for the shorthand of a plain string. */
export const stylesOf = (text: Field): Field | undefined => (isObject(text.json) ? text.get('styles') : undefined);

/** A Text object or its shorthand, without what it says of the shape around it. `owner` gets its link; text that is only measured has none. */
export function readText(text: Field, owner: DraftPart | undefined): GivenParagraph {
  if (!isObject(text.json)) return { text: text.text() ?? '' };
  text.get('type').choice({ text: true });
  const hyperlink = text.get('hyperlink');
  const written = hyperlink.text();
  const address =
    written &&
    (linkAddress(written) ??
      hyperlink.error('A link must start with http://, https://, mailto: or tel:.', 'invalid-link'));
  const font = defined({
    ...readFont(text.get('styles')),
    link: address && owner ? addressLink(address, { part: owner }) : undefined,
  });
  const value = text.get('value');
  if (!Object.hasOwn(text.json, 'value') && !Object.hasOwn(text.json, 'databar')) value.required();
  return { text: value.text() ?? '', font };
}
