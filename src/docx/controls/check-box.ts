/** A Field on a check box ticks it. */
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import { planOfAll, substituting, type Compile, type Surroundings } from '../compile/surroundings';
import type { Site } from '../../bindings/site';
import type { WordPiece, WordPlan } from '../context';
import { ParagraphText } from '../paragraph-text';
import { setting } from '../properties';
import { outermost } from '../structure';
import { writerLike, type Control } from './control';

const USUAL_SIGNS = { 'w14:checkedState': '☒', 'w14:uncheckedState': '☐' };

const boxOf = (control: XmlElement | undefined): XmlElement | undefined => control?.child('w:sdtPr', 'w14:checkbox');

/** The sign that a box shows, in the font that it names for it. */
function signStep({ site, element }: Control, box: XmlElement | undefined, where: Surroundings): WordPiece {
  const [ticked, unticked] = Object.entries(USUAL_SIGNS).map(([name, usual]) => {
    const state = box?.child(name);
    const code = state?.attr('w14:val') ?? '';
    const font = escapeAttribute(state?.attr('w14:font') ?? '');
    const fonts = `<w:rFonts w:ascii="${font}" w:eastAsia="${font}" w:hAnsi="${font}" w:hint="eastAsia"/>`;
    return {
      sign: /^[\da-f]{1,4}$/i.test(code) ? String.fromCharCode(parseInt(code, 16)) : usual,
      writer: writerLike(element, where).with(font ? { 'w:rFonts': fonts } : undefined),
    };
  });
  return (out, { scope, look }) => {
    const { sign, writer } = (site.isTrue(scope) ? ticked : unticked)!;
    out.write(site.signed(writer.with(look?.run).markup(sign), scope));
  };
}

/** The `w14:checkbox` of a control that stays in the output, with the state that a Field gives it. */
export function boxState(box: XmlElement, site: Site): WordPlan {
  const states = box.childrenNamed(...Object.keys(USUAL_SIGNS)).map(({ markup }) => markup);
  const checked: WordPiece = (out, { scope }) => out.write(`<w14:checked w14:val="${Number(site.isTrue(scope))}"/>`);
  return [box.openTag, checked, ...states, '</w14:checkbox>'];
}

/** A form field as Word 2003 wrote it. */
function legacyPlan({ site, element }: Control, box: XmlElement, where: Surroundings): WordPlan {
  const size = box.childrenNamed('w:size', 'w:sizeAuto').map(({ markup }) => markup);
  const state: Compile = () => [
    '<w:checkBox>',
    ...size,
    (out, { scope }): void => out.write(setting('w:default', Number(site.isTrue(scope)))),
    '</w:checkBox>',
  ];
  const runs = outermost(element, 'w:r').filter((run) => run.childrenNamed('w:fldChar', 'w:instrText').length > 0);
  return planOfAll(runs, substituting(where, [[box, state]]));
}

/** Undefined unless the control is a check box, lies in one, or holds nothing but one. */
export function checkBoxPlan(control: Control, where: Surroundings): WordPlan | undefined {
  const { element } = control;
  const text = new ParagraphText(element).text.trim();
  const legacy = text ? undefined : element.find('w:checkBox');
  if (legacy && element.findAll('w:fldChar').at(-1)?.attr('w:fldCharType') === 'end')
    return legacyPlan(control, legacy, where);
  const box = (text.length <= 1 ? element.find('w14:checkbox') : boxOf(element)) ?? boxOf(element.closest('w:sdt'));
  return box || /^[☐☑☒]$/.test(text) ? [signStep(control, box, where)] : undefined;
}
