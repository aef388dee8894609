import type { Binding } from '../../bindings/binding';
import { hasType } from '../../bindings/catalogue';
import type { TypeName } from '../../bindings/catalogue/type-name';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { isObject, type Json, type JsonObject } from '../../diagnostics/json';
import type { Limits } from '../../diagnostics/limits';
import type { Platform, RenderOptions, RenderResult } from '../../template/options';
import type { Template } from '../../template/template';
import { Input } from '../input';
import { fillOf, textOf } from './css';
import { describeTemplate } from './describe';
import { Modifications } from './modifications';
import { Outline, rootSteps, valueAt, withValue } from './parameters';
import { restyle } from './restyle';
import { variantOf, type Variation } from './variant';

/** Under this key stand the values of the bindings that a request adds. */
const ADDED = '__request';
const KEPT_VARIANTS = 4;

/** Answers Orshot's requests from any slide template. */
export class PictureTemplate {
  private readonly outline: Outline;
  private readonly variants = new Map<string, Template>();

  constructor(
    private readonly template: Template,
    private readonly platform: Platform,
    limits: Limits,
  ) {
    this.outline = new Outline(template, { compression: platform.compression, limits });
  }

  describe(): JsonObject {
    return describeTemplate(this.outline);
  }

  /** The template with these contents as its defaults. All else that is asked for is an error. */
  async withDefaults(given: Json): Promise<{ bytes: Uint8Array; diagnostics: Diagnostic[] }> {
    const input = new Input('modifications', given);
    const { data, ownValues, styles, canvases } = new Modifications(this.outline, input.root);
    if (styles.size + canvases.size > 0)
      input.root.error('Only texts, pictures and fill colours have defaults. Change styles in the slide.');
    for (const { id } of ownValues.keys())
      input.root.error(`Several pages share "${id}", so give its default without a page.`);
    const { project } = this.template;
    const defaults = this.outline.parameters.reduce((all, { steps }) => {
      const value = valueAt(data, steps);
      return value === undefined ? all : withValue(all, steps, value);
    }, project.defaults ?? {});
    return { bytes: (await this.template.withProject({ ...project, defaults })).bytes, diagnostics: input.finish() };
  }

  async render(given: Json, options: RenderOptions): Promise<RenderResult> {
    const input = new Input('modifications', given);
    const modifications = new Modifications(this.outline, input.root);
    const isEmpty = Object.keys(modifications.data).length === 0;
    const prepared = await this.template.prepare(isEmpty ? undefined : modifications.data, options);
    const { variation, added } = this.vary(modifications, prepared.value);
    const template =
      added.length + variation.letters.length + variation.canvases.length > 0
        ? await this.variant(variation)
        : this.template;
    const data = added.length > 0 ? withValue(prepared.value, [ADDED], added) : prepared.value;
    const result = await template.render(data, { ...options, transform: '' });
    return { ...result, diagnostics: [...input.finish(), ...prepared.diagnostics, ...result.diagnostics] };
  }

  private vary({ ownValues, styles, canvases }: Modifications, data: Json): { variation: Variation; added: Json[] } {
    const variation: Variation = { edits: [], letters: [], canvases: [] };
    const added: Json[] = [];
    const keyFor = (value: Json): string => `@@.${ADDED}[${added.push(value) - 1}]`;
    const bind = (target: string, type: TypeName<'pptx', 'shape'>, value: Json): unknown =>
      variation.edits.push({
        action: 'bind',
        target,
        carrier: 'shape',
        binding: { type, key: keyFor(value), options: {} },
      });
    const values = new Map(ownValues);

    for (const [target, { parameter, fields }] of styles) {
      const { style, letters, link, recase } = restyle(parameter.shape!, fields);
      if (Object.keys(style).length > 0) bind(target, 'Style', { ...this.ownStyle(target, data), ...style });
      if (link) bind(target, 'Hyperlink', link);
      if (letters.line ?? letters.effects) variation.letters.push([target, letters]);
      const text = values.get(parameter) ?? valueAt(data, parameter.steps);
      if (recase && typeof text === 'string') values.set(parameter, recase(text));
    }
    const keys = new Map<Json, string>();
    for (const [{ binding }, value] of values) {
      // The boxes of a flowing text are linked by having one key.
      if (!keys.has(value)) keys.set(value, keyFor(value));
      const changed: Binding = { type: binding.type, key: keys.get(value)!, options: binding.options };
      variation.edits.push({ action: 'change', id: binding.id, binding: changed });
    }
    for (const [canvas, { color, image }] of canvases) {
      const source = image && textOf(image);
      variation.canvases.push({
        index: this.outline.canvases.indexOf(canvas),
        fill: color && fillOf(color),
        picture: source && keyFor(source),
      });
    }
    return { variation, added };
  }

  /** What the shape's own Style binding gives, which the request's properties are laid over. */
  private ownStyle(target: string, data: Json): JsonObject {
    const own = this.template.bindings.find((each) => hasType(each, 'Style') && each.target === target);
    const steps = own && rootSteps(own);
    const value = steps && valueAt(data, steps);
    return isObject(value) ? value : {};
  }

  private async variant(variation: Variation): Promise<Template> {
    const name = JSON.stringify(variation);
    const template = this.variants.get(name) ?? (await variantOf(this.outline, variation, this.platform));
    this.variants.delete(name);
    this.variants.set(name, template);
    if (this.variants.size > KEPT_VARIANTS) this.variants.delete(this.variants.keys().next().value!);
    return template;
  }
}
