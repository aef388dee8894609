import type { Format, FoundBinding } from '../bindings/binding';
import type { TableSketch } from '../bindings/table-sketch';
import type { DeleteEdit, Extent, Target } from '../bindings/target';
import type { Trace } from '../bindings/trace';
import type { WayBack } from '../bindings/way-back';
import type { DataOptions, DataResult } from '../data/options';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic';
import { BinderyError } from '../diagnostics/error';
import type { Json, JsonObject } from '../diagnostics/json';
import { withLimits, type Limits } from '../diagnostics/limits';
import { Draft } from '../ooxml/package/draft';
import { Package } from '../ooxml/package/package';
import type { TransformResult } from '../transform/options';
import { compileFile, type Compiled } from './compiled';
import { dataSchema } from './data-schema';
import type { Batch, BatchOptions } from './documents/batch';
import { onlyRecord, recordProject, recordsOf, tableIn } from './documents/records';
import type { EditStep } from './editing';
import { fileTypeOf, formatOf, outputType, retype, type FileType } from './file-types';
import { fill, type Filled, recalculated } from './filling';
import { absentKeys } from './inputs/absent-keys';
import { changedKeys } from './inputs/changed-keys';
import type { TemplateInputs } from './inputs/template-inputs';
import type { LoadOptions, Platform, RenderOptions, RenderResult } from './options';
import { prepare } from './preparing';
import { currentSample, type Project } from './project/project';
import { ProjectParts } from './project/project-parts';
import { latestProject, type ProjectFault, type StoredProject } from './project/project-xml';

/** The mistakes in a transform or a calculation that do not depend on the data. */
const STATIC_CODES: readonly string[] = [
  'syntax',
  'unknown-function',
  'invalid-arity',
  'circular-calculation',
  'invalid-calculation',
];

const isEmpty = (data: unknown): boolean => Object.keys(data ?? {}).length === 0;

/** A file, parsed once. It never changes: an edit gives a new one. Any number of renders may run side by side. */
export class Template {
  readonly format: Format;
  /** The extension of the file that was loaded. */
  readonly type: FileType;
  readonly bindings: readonly FoundBinding[];
  /** The mistakes that show without data. Each render repeats them. */
  readonly diagnostics: readonly Diagnostic[];
  /** Empty when the file holds none, or one that cannot be read. */
  readonly project: Project;
  private knownRecordProject: Project | undefined;
  private knownInputs: Promise<TemplateInputs> | undefined;
  private readonly stored: StoredProject | ProjectFault | undefined;

  private constructor(
    readonly bytes: Uint8Array,
    private readonly platform: Platform,
    private readonly original: Package,
    private readonly projectParts: ProjectParts,
    /** Of the file without Bindery's own parts, which every generated document starts from. */
    private readonly compiled: Compiled,
  ) {
    this.type = fileTypeOf(original);
    this.format = formatOf(this.type);
    this.bindings = compiled.register.bindings;
    const stored = (this.stored = latestProject(projectParts.copies()));
    this.project = stored && 'project' in stored ? stored.project : {};
    const faults =
      stored && 'code' in stored ? [diagnostic('error', stored.code, { place: 'Project' }, stored.cause)] : [];
    this.diagnostics = [...faults, ...compiled.register.diagnostics];
  }

  /** @internal */
  static async load(bytes: Uint8Array, platform: Platform, { limits }: LoadOptions = {}): Promise<Template> {
    if (!ArrayBuffer.isView(bytes)) throw new TypeError("A template is loaded from the file's bytes, as a Uint8Array.");
    const original = Package.open(bytes, { compression: platform.compression, limits: withLimits(limits) });
    const format = formatOf(fileTypeOf(original));
    const projectParts = new ProjectParts(original);
    return new Template(bytes, platform, original, projectParts, await compileFile(projectParts.without(), format));
  }

  /** Without data, the project's sample is used. Throws only when a limit is passed or `type` does not fit. */
  async render(data?: unknown, options: RenderOptions = {}): Promise<RenderResult> {
    const type = outputType(this.type, options.type);
    return this.saved(await this.fill(data, options), type);
  }

  /**
   * As `render`, with the way back from the document to the template. Without bindings, that finds nothing.
   * @internal
   */
  async renderTraced(data?: unknown, options: RenderOptions = {}): Promise<RenderResult & { readonly trace: Trace }> {
    const type = outputType(this.type, options.type);
    const filled = await this.fill(data, options, true);
    return { ...this.saved(filled, type), trace: filled.trace ?? ((): [] => []) };
  }

  /** What `render` would report. With neither data nor a sample, the mistakes that show without data. */
  async check(data?: unknown, options: RenderOptions = {}): Promise<Diagnostic[]> {
    if (data !== undefined || currentSample(this.project)) return (await this.fill(data, options)).diagnostics;
    const { diagnostics } = await this.prepare(null, { ...options, service: undefined, template: undefined });
    return [...this.diagnostics, ...diagnostics.filter(({ code }) => STATIC_CODES.includes(code))];
  }

  /**
   * The records of a table, each of which `render` makes a document of: one for each row, unless the project or the options
   * group them. Without data, the project's sample is used.
   */
  async batch(data?: unknown, options: BatchOptions & RenderOptions = {}): Promise<Batch> {
    const { batchOf } = await import('./documents/batch.js');
    const { project } = this;
    const table = (data === undefined ? currentSample(project)?.data : data) as Json;
    const logic = { ...project, transform: options.transform ?? project.transform };
    return batchOf(table, logic, options, async (record) => (await this.prepareRecord(record, options)).value);
  }

  /** One file that reads as these documents of this template, one after the other. The names are those of its parts. */
  async combine(documents: readonly { readonly name: string; readonly bytes: Uint8Array }[]): Promise<RenderResult> {
    const { combineDocuments } = await import('./documents/combine.js');
    return combineDocuments(documents, this.original);
  }

  /** Reads a data file with the project's choices, which the options override. What cannot be read gives null and an error. */
  async readData(content: Uint8Array | string, options: DataOptions = {}): Promise<DataResult> {
    const { readData } = await import('../data/index.js');
    return readData(content, { limits: this.original.limits, ...options }, this.project.reading);
  }

  /** The JSON Schema of the data that the bindings read. Where there is a transform, that is its result. */
  schema(): JsonObject {
    return dataSchema(this.format, this.bindings);
  }

  /** The JSON Schema of the data to send: the keys that the bindings depend on, with the types that the samples give them. */
  async inputSchema(): Promise<JsonObject> {
    return (await this.inputs()).schema();
  }

  /** @internal */
  inputs(): Promise<TemplateInputs> {
    const { format, bindings, recordProject: project } = this;
    return (this.knownInputs ??= import('./inputs/template-inputs.js').then(
      ({ TemplateInputs }) => new TemplateInputs(format, bindings, project),
    ));
  }

  /** The template with another project. Throws rather than overwrite one that is damaged or newer. */
  async withProject(project: Project): Promise<Template> {
    if (this.stored && 'code' in this.stored) throw new BinderyError(this.stored.code, this.stored.cause);
    const draft = new Draft(this.original);
    this.projectParts.write(draft, { project, revision: (this.stored?.revision ?? 0) + 1 });
    const changed = await this.reload(draft);
    if (changed.stored && 'code' in changed.stored)
      throw new TypeError('The project does not have the shape of a Project.');
    return changed;
  }

  /**
   * Counts the saves of the project.
   * @internal
   */
  get revision(): number {
    return this.stored && 'revision' in this.stored ? this.stored.revision : 0;
  }

  /** What can be bound or edited, in document order. */
  targets(): Target[] {
    return this.compiled.document.targets();
  }

  /**
   * What wrappers surround, by their ids.
   * @internal
   */
  extents(): Record<string, Extent> {
    return this.compiled.document.extents();
  }

  /**
   * In a workbook, the table around some cells.
   * @internal
   */
  sheetTable(cells: Extent): TableSketch | undefined {
    return this.compiled.document.sheetTable?.(cells);
  }

  /**
   * In a workbook, what it takes to undo a deletion.
   * @internal
   */
  wayBack(edit: DeleteEdit): WayBack | undefined {
    return this.compiled.document.wayBack?.(edit);
  }

  /**
   * The file to draw. An edit of a workbook leaves it to Excel to calculate what it changed, and a viewer does not.
   * @internal
   */
  withResults(): Uint8Array {
    return recalculated(this.compiled) ?? this.bytes;
  }

  /**
   * The template after these steps. Each addresses what the one before it left; the edits of a list all address the
   * same template. Throws `invalid-edit` when one cannot be made, or two of a list conflict.
   */
  async edit(...steps: EditStep[]): Promise<Template> {
    const { editedBytes } = await import('./editing.js');
    const bytes = await editedBytes(this.original, this.compiled, this.format, steps);
    return bytes ? Template.load(bytes, this.platform, this.original) : this;
  }

  /**
   * The data as the bindings see it: transformed, and with its defaults and calculations.
   * @internal
   */
  prepare(data: unknown, options: RenderOptions = {}): Promise<TransformResult> {
    return this.prepareRecord(this.recordIn(data, options), options);
  }

  /** The project as one document sees it. */
  private get recordProject(): Project {
    return (this.knownRecordProject ??= recordProject(this.project));
  }

  /** The data of the one document that a render makes. */
  private recordIn(data: unknown, { isRecord }: RenderOptions): Json {
    const { documents, samples } = this.project;
    if (data !== undefined)
      return documents && !isRecord ? onlyRecord(data as Json, documents, samples) : (data as Json);
    const sample = currentSample(this.project)?.data ?? {};
    const rows = documents && tableIn(sample);
    return rows ? (recordsOf(rows, documents).records[0] ?? {}) : sample;
  }

  private prepareRecord(input: Json, options: RenderOptions): Promise<TransformResult> {
    const { project } = this;
    return prepare(
      input,
      {
        defaults: project.defaults,
        transform: options.transform ?? project.transform,
        calculations: options.calculations ?? project.calculations,
      },
      {
        ...options,
        functions: options.functions ?? project.functions,
        dataSources: options.dataSources ?? project.dataSources,
        culture: options.culture ?? project.culture,
        limits: this.limitsOf(options),
      },
    );
  }

  /** The diagnostics of a render, with what is wrong with its data as a whole. Right data costs a look at a few rows. */
  private withDataProblems(
    input: Json,
    isGiven: boolean,
    { transform }: RenderOptions,
    found: Diagnostic[],
  ): Diagnostic[] | Promise<Diagnostic[]> {
    if (this.bindings.length === 0) return !isGiven || isEmpty(input) ? found : this.withUnboundWarning(found);
    // The samples and the settings say nothing about data for another transform.
    if (transform !== undefined) return found;
    const { recordProject: project } = this;
    const changed = project.samples && isGiven ? changedKeys(input, project.samples) : [];
    const absent = absentKeys(input, project);
    if (changed.length + absent.length === 0 && project.documents?.each !== 'group') return found;
    return this.inputs().then((inputs) => inputs.explain(input, changed, absent, found));
  }

  private async withUnboundWarning(found: readonly Diagnostic[]): Promise<Diagnostic[]> {
    const { unboundWarning } = await import('./unbound-file.js');
    return [...found, unboundWarning(this.original, this.targets())];
  }

  private limitsOf(options: RenderOptions): Limits {
    return withLimits(options.limits, this.original.limits);
  }

  private reload(draft: Draft): Promise<Template> {
    return Template.load(draft.save(), this.platform, this.original);
  }

  private saved({ draft, diagnostics }: Filled, type: FileType): RenderResult {
    if (type !== this.type) retype(draft, type);
    return { bytes: draft.save(), type, diagnostics };
  }

  private async fill(data: unknown, options: RenderOptions, traced = false): Promise<Filled> {
    const limits = this.limitsOf(options);
    const deadline = performance.now() + limits.renderMs;
    const input = this.recordIn(data, options);
    const prepared = await this.prepareRecord(input, options);
    const { platform, project } = this;
    const settings = {
      platform,
      limits,
      deadline,
      options,
      culture: options.culture ?? project.culture,
      traced,
    };
    const { draft, diagnostics, trace } = await fill(this.compiled, prepared.value, settings);
    const found = [...this.diagnostics, ...prepared.diagnostics, ...diagnostics];
    return { draft, trace, diagnostics: await this.withDataProblems(input, data !== undefined, options, found) };
  }
}
