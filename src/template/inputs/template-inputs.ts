import type { Format, FoundBinding } from '../../bindings/binding';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import type { Json, JsonObject } from '../../diagnostics/json';
import { firstRowAmounts } from '../documents/first-rows';
import type { Project } from '../project/project';
import type { AbsentKey } from './absent-keys';
import type { ChangedKey } from './changed-keys';
import { DataFlow } from './data-flow';
import { isEcho } from './echoes';
import { type InputField, inputFields } from './input-fields';
import { type InputKey, inputKeys } from './input-keys';
import { inputProblems } from './input-problems';
import { inputSchema } from './input-schema';

/** What a template reads of its input. It loads the transform's parser, so a render asks for it only when it must. */
export class TemplateInputs {
  readonly flow: DataFlow;
  readonly keys: readonly InputKey[];

  constructor(format: Format, bindings: readonly FoundBinding[], project: Project) {
    this.flow = new DataFlow(format, bindings, project);
    this.keys = inputKeys(this.flow);
  }

  fields(): InputField {
    return inputFields(this.flow, this.keys);
  }

  schema(): JsonObject {
    return inputSchema(this.fields());
  }

  /** A render's diagnostics, with those about the keys of its data. */
  explain(data: Json, changed: readonly ChangedKey[], absent: readonly AbsentKey[], found: Diagnostic[]): Diagnostic[] {
    const { samples = [] } = this.flow.project;
    const compared = changed.map((key) => ({ ...key, samples }));
    const problems = inputProblems(data, compared, absent, this.keys);
    const others = found.filter((each) => !isEcho(each, problems));
    return [...problems.warnings, ...others, ...firstRowAmounts(this.flow, data)];
  }
}
