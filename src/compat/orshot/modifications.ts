import { hasType } from '../../bindings/catalogue';
import type { Json, JsonObject } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import type { Field } from '../input';
import { PAGE_PREFIX, valueAt, withValue, type Canvas, type Outline, type Parameter } from './parameters';

export interface CanvasChange {
  readonly color?: Field;
  readonly image?: Field;
}

/** A request's `modifications`, sorted by what each one changes. Those with a page's prefix win over those without. */
export class Modifications {
  /** What the template is rendered with. */
  data: JsonObject = {};
  /** For one page, of a key that other pages read too. */
  readonly ownValues = new Map<Parameter, Json>();
  /** By a shape's target: a parameter in it, and its style properties by their names in lower case. */
  readonly styles = new Map<string, { readonly parameter: Parameter; readonly fields: Map<string, Field> }>();
  readonly canvases = new Map<Canvas, CanvasChange>();

  constructor(
    private readonly outline: Outline,
    given: Field,
  ) {
    const rank = ([name]: [string, Field]): number => Number(PAGE_PREFIX.test(name));
    for (const [name, field] of given.entries().sort((a, b) => rank(a) - rank(b)))
      if (field.present) this.add(name, field);
  }

  private add(name: string, field: Field): void {
    const { canvases, parameters } = this.outline;
    const [prefix = '', number] = PAGE_PREFIX.exec(name) ?? [];
    const page = number === undefined ? undefined : Number(number);
    const key = name.slice(prefix.length);
    if (page !== undefined && !canvases[page - 1]) return field.warn(`The template has no page ${page}.`);
    const named = (id: string): Parameter[] =>
      parameters.filter((each) => each.id === id && (!page || each.page === page));
    // A FillColor binding takes only a colour.
    const isGradient = typeof field.json === 'string' && /^\s*\w+-gradient\(/i.test(field.json);
    if (isGradient && named(key).some(({ binding }) => hasType(binding, 'FillColor')))
      return this.addStyle(named(key), 'fill', field);
    if (named(key).length > 0) return this.addContent(named(key), page, field.json!);

    const part = /^canvasBackground(color|image)$/i.exec(key)?.[1]!.toLowerCase();
    if (part) {
      for (const canvas of page ? [canvases[page - 1]!] : canvases)
        this.canvases.set(canvas, { ...this.canvases.get(canvas), [part]: field });
      return;
    }
    const [, id = '', property = ''] = /^(.*)\.([^.]*)$/s.exec(key) ?? [];
    if (named(id).length > 0) return this.addStyle(named(id), property.toLowerCase(), field);
    this.addData(key, page, field);
  }

  private addContent(named: readonly Parameter[], page: number | undefined, value: Json): void {
    const keyOf = ({ steps }: Parameter): string => steps.join('.');
    const bare = named.filter((parameter) => keyOf(parameter) === parameter.id);
    for (const parameter of !page && bare.length > 0 ? bare : named) {
      const isShared = this.outline.parameters.some(
        (other) => keyOf(other) === keyOf(parameter) && other.page !== page,
      );
      if (page && isShared) this.ownValues.set(parameter, value);
      else this.data = withValue(this.data, parameter.steps, value);
    }
  }

  private addStyle(named: readonly Parameter[], property: string, field: Field): void {
    for (const parameter of named) {
      const target = parameter.shape?.target;
      if (!target) continue;
      if (!this.styles.has(target)) this.styles.set(target, { parameter, fields: new Map() });
      this.styles.get(target)!.fields.set(property, field);
    }
    if (!named.some(({ shape }) => shape))
      field.warn('Only a text box, a shape or a picture of a slide can be styled.');
  }

  /** A transform, a list's items or a binding's other keys may read what no parameter names. */
  private addData(key: string, page: number | undefined, field: Field): void {
    const { template, parameters } = this.outline;
    const steps = key.split('.', 20);
    const isRead = template.project.transform?.trim()
      ? steps.length === 1
      : template.bindings.some((binding) =>
          [binding.key, ...Object.values(binding.options)].some((read) => read.split(/[.[]/, 1)[0] === key),
        );
    if (isRead && !page && valueAt(this.data, steps) === undefined)
      this.data = withValue(this.data, steps, field.json!);
    else if (isRead && !page) field.warn('Give this either whole or by its parts, not both.');
    else {
      const near = nearest(
        steps[0]!,
        parameters.map(({ id }) => id).filter((id) => id !== steps[0]),
      );
      field.warn(`${page ? `Page ${page}` : 'The template'} has no such parameter.${didYouMean(near)}`);
    }
  }
}
