import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import type { Json } from '../../diagnostics/json';
import { CalculatedSample } from '../../template/authoring/calculated-sample';
import { makerOf } from '../../template/authoring/calculation-uses';
import { type Column, columnsOf } from '../../template/authoring/columns';
import { type DataRow, dataTree, type TreeRequest } from '../../template/authoring/data-tree';
import { excerpt } from '../../template/authoring/excerpt';
import { type DataFacts, factsOf } from '../../template/authoring/keep-meaning';
import { type LiveValue, liveValues } from '../../template/authoring/live-values';
import { EACH, readKey, Scopes } from '../../template/authoring/scopes';
import { withDefaults } from '../../template/project/defaults';
import { currentSample, type Project } from '../../template/project/project';
import { transform, type TransformOptions } from '../../transform';
import { type Completions, completionsAt, signatureAt, type SignatureHelp, valueAt } from '../../transform/editor';
import { t } from '../text';
import type { Viewpoint } from './calculation-service';
import type { Caller } from './protocol';
import { RecordsService, type ShownRecord } from './records-service';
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
  /** Where the sample gives several documents. */
  readonly record?: ShownRecord;
}

export interface AtCursor {
  readonly signature?: SignatureHelp;
  readonly value?: { readonly expression: string; readonly shown: string; readonly count: number };
}

export type { Viewpoint };

/** The parts of the work that say what becomes of the data. */
export type Logic = Pick<Work, 'transform' | 'functions' | 'calculations' | 'culture' | 'inputs' | 'documents'>;

export interface KeyRow extends DataRow {
  /** A calculation makes it. */
  readonly calculated: boolean;
}

const BREAKING: readonly string[] = ['syntax', 'unknown-function', 'invalid-arity', 'limit'];

/** The engine's work on data, as a worker offers it. Questions are answered from the last result that was good. */
export class DataService extends RecordsService {
  private data: Project = {};
  private input: Json = {};
  private options: TransformOptions = {};
  /** Of the transform, while the sample holds its latest result. */
  private transformed: Outcome | undefined;

  constructor(private readonly pane: Caller<PaneCalls>) {
    super();
  }

  /** Takes the sample, the data sources and the defaults. They are sent only when they change. */
  useData(datasets: readonly Dataset[]): void {
    this.data = projectOf({ ...NO_WORK, datasets });
    this.useSample(currentSample(this.data)?.data ?? {});
    this.transformed = undefined;
  }

  /** With `sameTransform`, only the calculations have changed since the last call that gave a result. */
  async evaluate(
    { transform: source, functions, calculations, culture, inputs, documents }: Logic,
    recordIndex: number,
    sameTransform: boolean,
  ): Promise<Outcome> {
    if (!sameTransform || !this.transformed) {
      const { data } = this;
      this.transformed = undefined;
      let record: ReturnType<DataService['recordAt']>;
      try {
        record = this.recordAt(documents, recordIndex);
      } catch (error) {
        if (!(error instanceof BinderyError)) throw error;
        return {
          diagnostics: [
            diagnostic('error', error.code, { place: t.tabs.data }, `${error.message} ${t.documents.chooseAgain}`),
          ],
        };
      }
      this.input = record.data;
      this.culture = culture;
      this.options = { functions, dataSources: data.dataSources, culture };
      const { value, diagnostics } = source.trim() ? await this.run(source) : { value: this.input, diagnostics: [] };
      if (diagnostics.some(({ code }) => BREAKING.includes(code))) return { diagnostics };
      this.sample = new CalculatedSample(withDefaults(value, data.defaults), this.options);
      this.transformed = {
        diagnostics: [...record.diagnostics, ...diagnostics],
        shown: excerpt(this.sample.data),
        record: record.shown,
      };
    }
    const samples = this.data.samples?.map(({ name }) => ({ name, data: this.input }));
    this.project = { ...this.data, samples, transform: source, functions, calculations, culture, inputs, documents };
    const { diagnostics, shown, record } = this.transformed;
    return { diagnostics: [...diagnostics, ...(await this.sample.use(calculations))], shown, record };
  }

  /** Runs an expression on the sample, and changes nothing. */
  async attempt(source: string): Promise<Outcome> {
    const { value, diagnostics } = await this.run(source);
    return { diagnostics, shown: excerpt(value) };
  }

  /** Without the calculations, which a render makes again: their lists would repeat the rows many times over. */
  resultJson(): string {
    return JSON.stringify(this.sample.data);
  }

  /** The sample, or its record that is on show. */
  inputJson(): string {
    return jsonText(this.input);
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

  tree({ format, bindings, nesting, steps }: Viewpoint, request: TreeRequest): KeyRow[] {
    const scopes = new Scopes(format, bindings);
    return dataTree(scopes.scopeAt(nesting, this.sample.value, steps), request).map((row) => {
      const holder = scopes.pathOf(nesting, row.column?.list ?? row.key);
      const path = row.column && holder ? [...holder, EACH, ...row.column.path] : holder;
      return { ...row, calculated: makerOf(this.sample.graph, path ?? []) !== undefined };
    });
  }

  values({ format, bindings, steps }: Viewpoint): Record<string, LiveValue> {
    return liveValues(new Scopes(format, bindings), this.sample.value, steps, this.culture);
  }

  facts({ format, bindings }: Viewpoint): DataFacts {
    return factsOf(new Scopes(format, bindings), this.sample.value);
  }

  columns(viewpoint: Viewpoint, key: string): Column[] {
    return columnsOf(this.valueOfKey(viewpoint, key));
  }

  private valueOfKey({ format, bindings, nesting, steps }: Viewpoint, key: string): Json | undefined {
    return readKey(new Scopes(format, bindings).scopeAt(nesting, this.sample.value, steps), key);
  }

  private run(source: string): ReturnType<typeof transform> {
    return transform(source, this.input, {
      ...this.options,
      service: (...call) => this.pane('service', ...call),
      template: (...call) => this.pane('template', ...call),
    });
  }
}
