import { typeNamed } from '../../bindings/catalogue';
import type { Edit } from '../../bindings/target';
import { fillMarkup, type Fill } from '../../drawing/shape-style';
import { RUN_PROPERTIES } from '../../drawing/text/run-properties';
import { Draft } from '../../ooxml/package/draft';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { identityOf, shapesIn } from '../../pptx/facade';
import type { Platform } from '../../template/options';
import { Template } from '../../template/template';
import { CLEAR } from '../design';
import { layerMarkup } from '../design/layer-markup';
import { Outline, type Parameter } from './parameters';
import type { Restyling } from './restyle';
import { BACKGROUND_NAME } from './template';

/** What a request changes in the template itself. As JSON, it names the result. */
export interface Variation {
  readonly edits: Edit[];
  /** By a shape's target. */
  readonly letters: [string, Restyling['letters']][];
  /** `picture` is the key of a background picture. */
  readonly canvases: { readonly index: number; readonly fill?: Fill; readonly picture?: string }[];
}

function markLetters(edits: XmlEdits, shape: XmlElement, { line, effects }: Restyling['letters']): void {
  for (const run of shape.findAll('a:r')) {
    const properties = run.child('a:rPr');
    if (!properties) edits.prepend(run, `<a:rPr>${line ?? ''}${effects ?? ''}</a:rPr>`);
    if (properties && line) edits.setChild(properties, 'a:ln', RUN_PROPERTIES, line);
    if (properties && effects) edits.setChild(properties, 'a:effectLst', RUN_PROPERTIES, effects);
  }
}

function withMarkup({ file, parameters, canvases }: Outline, variation: Variation): Uint8Array {
  const draft = new Draft(file);
  const byPart = new Map<Part, XmlEdits>();
  const editsOf = (part: Part): XmlEdits => byPart.get(part) ?? byPart.set(part, new XmlEdits(part.xml())).get(part)!;
  const shapes = new Map(
    parameters.map(({ shape }): [string | undefined, Parameter['shape']] => [shape?.target, shape]),
  );
  for (const [target, letters] of variation.letters)
    markLetters(editsOf(shapes.get(target)!.part), shapes.get(target)!.element, letters);
  for (const { index, fill, picture } of variation.canvases) {
    const { width, height, slides } = canvases[index]!;
    for (const slide of slides) {
      const edits = editsOf(slide);
      const content = slide.xml().child('p:cSld')!;
      if (fill)
        edits.setChild(
          content,
          'p:bg',
          ['p:bg', 'p:spTree'],
          `<p:bg><p:bgPr>${fillMarkup(fill === 'none' ? CLEAR : fill)}<a:effectLst/></p:bgPr></p:bg>`,
        );
      const tree = content.child('p:spTree');
      if (!picture || !tree) continue;
      const old = shapesIn(tree).find(({ element }) => identityOf(element)?.attr('name') === BACKGROUND_NAME);
      const id = Math.max(...tree.findAll('p:cNvPr').map((each) => each.numberAttr('id') ?? 0)) + 1;
      const bindings = [{ type: typeNamed('pptx', 'shape', 'Image').name, key: picture, options: { Fit: 'Fill' } }];
      const markup = layerMarkup(
        { kind: 'picture', x: 0, y: 0, width, height },
        { id, name: BACKGROUND_NAME, bindings },
        draft.part(slide),
      );
      if (old) edits.replace(old.outer, markup);
      else edits.after(tree.child('p:grpSpPr')!, markup);
    }
  }
  for (const [part, edits] of byPart) draft.part(part).write(edits.toString());
  return draft.save();
}

/** The template with bindings for what the request styles, so that the engine does all of the drawing. */
export async function variantOf(outline: Outline, variation: Variation, platform: Platform): Promise<Template> {
  const { file } = outline;
  // Ids of bindings hold only until one is added, so those that change go first.
  const edited = await outline.template.edit(
    ...variation.edits.toSorted((a, b) => Number(a.action === 'bind') - Number(b.action === 'bind')),
  );
  if (variation.letters.length + variation.canvases.length === 0) return edited;
  return Template.load(withMarkup(new Outline(edited, file), variation), platform, file);
}
