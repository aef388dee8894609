import type { Format, FoundBinding } from '../../bindings/binding';
import { readData } from '../../data';
import { type Diagnostic, hasErrors } from '../../diagnostics/diagnostic';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { type Column, columnsOf } from '../../template/authoring/columns';
import { type DataRow, dataTree, type TreeRequest } from '../../template/authoring/data-tree';
import { type Derivation, derive, derivedFrom, type Recipe, recipeCall } from '../../template/authoring/derived-keys';
import { excerpt } from '../../template/authoring/excerpt';
import { glimpse, type Glimpse } from '../../template/authoring/glimpse';
import { type LiveValue, liveValues } from '../../template/authoring/live-values';
import { type Nesting, readKey, Scopes, type Steps } from '../../template/authoring/scopes';
import { unusedData } from '../../template/authoring/unused-data';
import { withDefaults } from '../../template/project/defaults';
import { currentSample, type Project } from '../../template/project/project';
import { transform, type TransformOptions } from '../../transform';
import { type Completions, completionsAt, signatureAt, type SignatureHelp, valueAt } from '../../transform/editor';
import { t } from '../text';
import type { Caller } from './protocol';
import { type Dataset, jsonText, NO_WORK, projectOf, type Work } from './work';

/** What the worker may ask of the pane. */
export interface PaneCalls {
  service(name: string, operation: string, payload: Json): Promise<Json>;
  template(id: string, stage: string | null, data: Json): Promise<string>;
}

export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  /** The start of the result. Absent when the text is too broken to give one. */
  readonly shown?: string;
}

interface ReadDataset {
  readonly diagnostics: readonly Diagnostic[];
  /** Absent when it cannot be read. */
  readonly json?: string;
}

export interface AtCursor {
  readonly signature?: SignatureHelp;
  readonly value?: { readonly expression: string; readonly shown: string; readonly count: number };
}

/** A place in a template, and the item on show in each repeat. */
export interface Viewpoint {
  readonly format: Format;
  readonly bindings: readonly FoundBinding[];
  readonly steps: Steps;
  readonly nesting: Nesting;
}

const BREAKING: readonly string[] = ['syntax', 'unknown-function', 'invalid-arity', 'limit'];

/** The engine's work on data, as a worker offers it. Questions are answered from the last result that was good. */
export class DataService {
  private data: Project = {};
  private input: Json = {};
  private options: TransformOptions = {};
  private result: Json = {};

  constructor(private readonly pane: Caller<PaneCalls>) {}

  async read(content: string | Uint8Array, kind: Dataset['kind'], name?: string): Promise<ReadDataset> {
    const { value, diagnostics } = await readData(content, { name });
    if (hasErrors(diagnostics)) return { diagnostics };
    // A workbook of one sheet is that sheet's rows.
    const [only, other] = isObject(value) ? Object.values(value) : [];
    const data = kind === 'source' && other === undefined && isArray(only) ? only : value;
    if (kind === 'source' && !isArray(data)) throw new Error(t.data.sourceIsList);
    if (kind === 'defaults' && !isObject(data)) throw new Error(t.data.defaultsAreObject);
    return { diagnostics, json: jsonText(data) };
  }

  /** Takes the sample, the data sources and the defaults. They are sent only when they change. */
  useData(datasets: readonly Dataset[]): void {
    this.data = projectOf({ ...NO_WORK, datasets });
  }

  async evaluate(source: string, functions: Work['functions']): Promise<Outcome> {
    const { data } = this;
    this.input = currentSample(data)?.data ?? {};
    this.options = { functions, dataSources: data.dataSources };
    const { value, diagnostics } = await this.run(source.trim() ? source : '@');
    if (diagnostics.some(({ code }) => BREAKING.includes(code))) return { diagnostics };
    this.result = withDefaults(value, data.defaults);
    return { diagnostics, shown: excerpt(this.result) };
  }

  /** Runs an expression on the sample, and changes nothing. */
  async attempt(source: string): Promise<Outcome> {
    const { value, diagnostics } = await this.run(source);
    return { diagnostics, shown: excerpt(value) };
  }

  resultJson(): string {
    return JSON.stringify(this.result);
  }

  complete(source: string, offset: number): Completions | undefined {
    return completionsAt(source, offset, this.input, this.options);
  }

  atCursor(source: string, offset: number): AtCursor {
    const found = valueAt(source, offset, this.input, this.options);
    return {
      signature: signatureAt(source, offset, this.options),
      value: found && {
        expression: source.slice(found.start, found.end),
        shown: excerpt(found.value),
        count: found.count,
      },
    };
  }

  tree({ format, bindings, nesting, steps }: Viewpoint, request: TreeRequest): DataRow[] {
    return dataTree(new Scopes(format, bindings).scopeAt(nesting, this.result, steps), request);
  }

  values({ format, bindings, steps }: Viewpoint): Record<string, LiveValue> {
    return liveValues(new Scopes(format, bindings), this.result, steps);
  }

  unused({ format, bindings }: Viewpoint, source: string): string[] {
    return unusedData(new Scopes(format, bindings), this.result, derivedFrom(source));
  }

  columns(viewpoint: Viewpoint, key: string): Column[] {
    return columnsOf(this.valueOf(viewpoint, key));
  }

  /** What each recipe makes of a value. */
  async examples(value: Json, recipes: readonly Recipe[]): Promise<Glimpse[]> {
    const results = await Promise.all(recipes.map((recipe) => transform(recipeCall(recipe, '@'), value)));
    return results.map((result) => glimpse(result.value));
  }

  derive({ format, bindings, nesting }: Viewpoint, source: string, key: string, recipe: Recipe): Derivation {
    const derived = derive(new Scopes(format, bindings), this.result, source, { nesting, key, recipe });
    if (!derived) throw new Error(t.helpers.noRoom);
    return derived;
  }

  private valueOf({ format, bindings, nesting, steps }: Viewpoint, key: string): Json | undefined {
    return readKey(new Scopes(format, bindings).scopeAt(nesting, this.result, steps), key);
  }

  private run(source: string): ReturnType<typeof transform> {
    return transform(source, this.input, {
      ...this.options,
      service: (...call) => this.pane('service', ...call),
      template: (...call) => this.pane('template', ...call),
    });
  }
}
