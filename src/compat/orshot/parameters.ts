import type { FoundBinding } from '../../bindings/binding';
import { typeOfBinding } from '../../bindings/catalogue';
import { parseKey } from '../../bindings/key-path';
import type { Target } from '../../bindings/target';
import { BinderyError } from '../../diagnostics/error';
import { isObject, type Json, type JsonObject } from '../../diagnostics/json';
import type { Size } from '../../drawing/image/placement';
import { Package, type PackageSettings, type Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { identityOf, readSlides, SHAPES, slideSizeOf } from '../../pptx/facade';
import type { Template } from '../../template/template';
import { emuOfPixels } from '../design/units';

/** A binding that reads from the data's root, as Orshot's requests name it. */
export interface Parameter {
  /** Without a page's prefix. */
  readonly id: string;
  /** From 1. Absent for one on a layout or a section. */
  readonly page?: number;
  readonly steps: readonly string[];
  readonly binding: FoundBinding;
  /** The shape of a slide that it stands on or in. */
  readonly shape?: { readonly target: string; readonly part: Part; readonly element: XmlElement };
}

export interface Canvas extends Size {
  readonly name: string;
  /** More than one where a text flows on. */
  readonly slides: Part[];
}

export const PAGE_PREFIX = /^page(\d{1,6})@/i;

export function valueAt(data: Json | undefined, steps: readonly string[]): Json | undefined {
  return steps.reduce((value, step) => (isObject(value) && Object.hasOwn(value, step) ? value[step] : undefined), data);
}

export function withValue(data: Json | undefined, [step = '', ...rest]: readonly string[], value: Json): JsonObject {
  return {
    ...(isObject(data) && data),
    [step]: rest.length > 0 ? withValue(valueAt(data, [step]), rest, value) : value,
  };
}

/** Undefined for a key that is read in a list's item, or that names one. */
export function rootSteps({ key, scope }: FoundBinding): string[] | undefined {
  const path = parseKey(key);
  if (typeof path === 'string' || (path.up !== 'root' && (scope || path.up > 0))) return undefined;
  const steps = path.steps.filter((step) => typeof step === 'string');
  return steps.length > 0 && steps.length === path.steps.length ? steps : undefined;
}

/** A slide template in Orshot's terms: pages, each with its canvas, and parameters. */
export class Outline {
  readonly file: Package;
  readonly canvases: Canvas[] = [];
  readonly parameters: readonly Parameter[];

  constructor(
    readonly template: Template,
    settings: PackageSettings,
  ) {
    if (template.format !== 'pptx')
      throw new BinderyError(
        'wrong-output-type',
        `This is a .${template.type} template. Only slides are picture templates.`,
      );
    this.file = Package.open(template.bytes, settings);
    const targets = new Map(template.targets().map((target) => [target.id, target]));
    const slides = this.readCanvases(targets);
    this.parameters = template.bindings.flatMap((binding): Parameter[] => {
      const steps = rootSteps(binding);
      if (!steps || typeOfBinding('pptx', binding).readsNoData) return [];
      let target = targets.get(binding.target);
      const slide = slides.get(target?.address.slide);
      while (target?.kind === 'text') target = targets.get(target.parent ?? '');
      const element =
        target && !target.address.story && ['shape', 'picture'].includes(target.kind)
          ? slide?.part
              .xml()
              .findAll(...SHAPES)
              .find((each) => identityOf(each)?.attr('id') === target.address.shape)
          : undefined;
      const name = steps.join('.');
      const page = Number(PAGE_PREFIX.exec(name)?.[1]) || slide?.page;
      const shape = element && { target: target!.id, part: slide!.part, element };
      return [{ id: name.replace(PAGE_PREFIX, ''), page, steps, binding, shape }];
    });
  }

  /** Gives each slide's page, by the slide's id. A slide that only continues a text belongs to the page before it. */
  private readCanvases(targets: ReadonlyMap<string, Target>): Map<string | undefined, { page: number; part: Part }> {
    const { bindings, project } = this.template;
    const flows = bindings.filter((binding) => typeOfBinding('pptx', binding).flows);
    const slideOf = ({ target }: FoundBinding): string | undefined => targets.get(target)?.address.slide;
    const continuing = flows
      .filter((flow) => slideOf(flows.find(({ key }) => key === flow.key)!) !== slideOf(flow))
      .map(slideOf);
    const sizes = new Map(Object.entries(project.pageSizes ?? {}));
    const { width, height } = slideSizeOf(this.file);
    const whole = { width: Math.round(width / emuOfPixels(1)), height: Math.round(height / emuOfPixels(1)) };
    return new Map(
      readSlides(this.file).map(({ id, part }) => {
        const name = part.xml().child('p:cSld')?.attr('name') || `Page ${this.canvases.length + 1}`;
        if (!continuing.includes(id)) this.canvases.push({ name, ...(sizes.get(name) ?? whole), slides: [] });
        this.canvases.at(-1)!.slides.push(part);
        return [id, { page: this.canvases.length, part }];
      }),
    );
  }
}
