import type { Json } from '../../diagnostics/json';
import { glimpse, type Glimpse } from '../../template/authoring/glimpse';
import type { DataPath } from '../../template/authoring/scopes';
import { firstRowAmounts } from '../../template/documents/first-rows';
import { recordProject } from '../../template/documents/records';
import { absentKeys } from '../../template/inputs/absent-keys';
import { changedSince, outlineOf } from '../../template/inputs/earlier-samples';
import type { InputProblems } from '../../template/inputs/echoes';
import type { InputField } from '../../template/inputs/input-fields';
import { dependents } from '../../template/inputs/input-keys';
import { inputProblems } from '../../template/inputs/input-problems';
import { renameEverywhere, type Renaming, renamingsFor } from '../../template/inputs/rename-everywhere';
import {
  renameInChoices,
  renameInData,
  renameInDocuments,
  renameInSettings,
  renameInTable,
} from '../../template/inputs/rename-in-data';
import { sampleData } from '../../template/inputs/sample-data';
import { objectsAt } from '../../template/inputs/sample-shape';
import { TemplateInputs } from '../../template/inputs/template-inputs';
import { unusedData } from '../../template/inputs/unused-data';
import { currentSample, type Project } from '../../template/project/project';
import { type Path, pathText } from '../../transform/calculations/home';
import type { Change } from '../state/session';
import { CalculationService, type Viewpoint } from './calculation-service';
import { type Dataset, jsonText, type Work } from './work';

/** The keys that the template reads, for the author's list. */
export interface InputList {
  readonly root: InputField;
  /** By `pathText`: where the bindings stand that depend on each. */
  readonly places: Readonly<Record<string, readonly string[]>>;
  readonly unused: readonly string[];
}

const NO_PROBLEMS: InputProblems = { warnings: [], bindings: [] };

const everyField = (field: InputField): InputField[] => [field, ...field.fields.flatMap(everyField)];

/** The questions about the keys that a template reads, as a worker answers them. */
export class InputsService extends CalculationService {
  /** With the current sample alone, or its record that is on show, and the last transform that gave a result. */
  protected project: Project = {};

  private get sampled(): Json {
    return currentSample(this.project)?.data ?? {};
  }

  /** Of the current sample, unless another's JSON is given. */
  outline(json?: string): Json {
    if (json === undefined) return outlineOf(this.sampled);
    const other = recordProject({ documents: this.project.documents, samples: [{ name: '', data: JSON.parse(json) }] });
    return outlineOf(currentSample(other)?.data ?? {});
  }

  /** `earlier` holds the outlines of the samples to compare with, the latest first. */
  inputProblems(viewpoint: Viewpoint, earlier: readonly Json[]): InputProblems {
    if (!currentSample(this.project)) return NO_PROBLEMS;
    const changed = changedSince(this.sampled, earlier);
    const absent = absentKeys(this.sampled, this.project);
    if (changed.length + absent.length === 0 && this.project.documents?.each !== 'group') return NO_PROBLEMS;
    const { keys, flow } = this.inputsAt(viewpoint);
    const { warnings, bindings } = inputProblems(this.sampled, changed, absent, keys);
    return { warnings: [...warnings, ...firstRowAmounts(flow, this.sampled)], bindings };
  }

  inputList(viewpoint: Viewpoint): InputList {
    const inputs = this.inputsAt(viewpoint);
    const root = inputs.fields();
    const placesOf = (path: Path): string[] => [...new Set(dependents(inputs.keys, path).map(({ place }) => place))];
    const places = Object.fromEntries(everyField(root).map(({ path }) => [pathText(path), placesOf(path)]));
    return { root, places, unused: unusedData(inputs.keys, this.sampled) };
  }

  madeSample(viewpoint: Viewpoint): string {
    return jsonText(sampleData(this.inputsAt(viewpoint).fields()));
  }

  /** The first value of each of these keys in the sample. */
  firstValues(paths: readonly Path[]): Glimpse[] {
    return paths.map((path) => {
      const values = objectsAt(this.sampled, path.slice(0, -1), 20).map((object) => object[path.at(-1)!]);
      return glimpse(values.find((value) => value !== null && value !== undefined));
    });
  }

  renamingsFor(viewpoint: Viewpoint, path: DataPath, name: string): Renaming[] {
    return renamingsFor(this.inputsAt(viewpoint).flow, path, name);
  }

  /**
   * The change that makes the template read the new names. Undefined where nothing spells the old ones. The current
   * sample stands for the real data, so the other samples and the reading choices follow only where it has the new name.
   */
  renaming(viewpoint: Viewpoint, work: Work, renamings: readonly Renaming[]): Change | undefined {
    const { flow } = this.inputsAt(viewpoint);
    const { edits, logic } = renameEverywhere(flow, renamings);
    if (edits.length === 0 && JSON.stringify(logic) === JSON.stringify(renameEverywhere(flow, []).logic))
      return undefined;

    const arrived = renamings.filter(
      ({ path, name, made }) => !made && objectsAt(this.sampled, path.slice(0, -1)).some((each) => name in each),
    );
    const renamedSample = (data: Json): Json =>
      work.documents ? renameInTable(data, work.documents, arrived) : renameInData(data, arrived);
    const renamed = (dataset: Dataset): Dataset => {
      const { kind, name, json } = dataset;
      if (kind === 'source' || (kind === 'sample' && name === currentSample(this.project)?.name)) return dataset;
      const old: Json = JSON.parse(json);
      const data = kind === 'defaults' ? (logic.defaults ?? old) : renamedSample(old);
      // The text or the file that it was read from has the old names.
      return JSON.stringify(data) === JSON.stringify(old) ? dataset : { kind, name, json: jsonText(data) };
    };
    const { transform, functions, calculations } = logic;
    const inputs = work.inputs && renameInSettings(work.inputs, renamings);
    const documents = work.documents && renameInDocuments(work.documents, renamings);
    const reading = work.reading && renameInChoices(work.reading, arrived);
    return {
      edits,
      project: { transform, functions, calculations, inputs, documents, reading, datasets: work.datasets.map(renamed) },
    };
  }

  renamedOutlines(outlines: readonly Json[], renamings: readonly Renaming[]): Json[] {
    return outlines.map((outline) => renameInData(outline, renamings));
  }

  private inputsAt({ format, bindings }: Viewpoint): TemplateInputs {
    return new TemplateInputs(format, bindings, this.project);
  }
}
