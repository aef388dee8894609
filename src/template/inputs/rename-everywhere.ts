// Gives keys new names in all that spells them out: bindings, the transform, functions, calculations and defaults.
import type { Edit } from '../../bindings/target';
import { isObject, type Json } from '../../diagnostics/json';
import type { GraphEntry } from '../../transform/calculations/graph';
import { fieldsOfHome, type Path, pathText } from '../../transform/calculations/home';
import type { Calculation } from '../../transform/options';
import { keyExpression, respelled } from '../../transform/syntax/spelling';
import type { Extent } from '../../transform/syntax/tree';
import { rewriteKeys } from '../authoring/rename-key';
import type { DataPath } from '../authoring/scopes';
import type { Project } from '../project/project';
import type { DataFlow } from './data-flow';

export interface Renaming {
  /** A key of the input, or with `made`, one that the transform makes. */
  readonly path: Path;
  readonly made?: boolean;
  readonly name: string;
}

type Logic = Pick<Project, 'transform' | 'functions' | 'calculations' | 'defaults'>;

/** A key's name in some source text, and what it must read from now on: one name, or several where it serves several keys. */
interface Spelling extends Extent {
  readonly old: string;
  readonly names: Set<string>;
}

class Spellings {
  private readonly byStart = new Map<number, Spelling>();

  note({ start, end }: Extent, old: string, names: readonly string[]): void {
    const spelling = this.byStart.get(start) ?? { start, end, old, names: new Set() };
    for (const name of names) spelling.names.add(name);
    this.byStart.set(start, spelling);
  }

  applyTo(source: string): string {
    const changed = [...this.byStart.values()].filter(({ old, names }) => [...names].some((name) => name !== old));
    return respelled(source, changed, ({ old, names }) => {
      const keys = [...names].sort((a, b) => Number(a === old) - Number(b === old)).map(keyExpression);
      return keys.length === 1 ? keys[0]! : `not_null(${keys.join(', ')})`;
    });
  }
}

/** The name that the key at a path has after these renamings. */
export function nameAfter(renamings: readonly Renaming[], path: Path, made = false): string {
  const id = pathText(path);
  return renamings.find((each) => !!each.made === made && pathText(each.path) === id)?.name ?? path.at(-1)!;
}

class Renamer {
  constructor(
    private readonly flow: DataFlow,
    private readonly renamings: readonly Renaming[],
  ) {}

  edits(): Edit[] {
    return rewriteKeys(this.flow.scopes, ({ up, steps }, path) => {
      const first = path.length - steps.length;
      const renamed = steps.map((step, index) =>
        typeof step === 'string' ? this.boundName(path.slice(0, first + index + 1)) : step,
      );
      return renamed.some((step, index) => step !== steps[index]) ? { up, steps: renamed } : undefined;
    });
  }

  logic(): Logic {
    const { project, graph } = this.flow;
    // A calculation's are kept by its entry, a function's by its name, and the transform's by undefined.
    const spellings = new Map<GraphEntry | string | undefined, Spellings>();
    const spellingsOf = (owner: GraphEntry | string | undefined): Spellings =>
      spellings.get(owner) ?? spellings.set(owner, new Spellings()).get(owner)!;
    this.flow.follow(({ node, holders, calculation, inFunction }) => {
      if (node.kind !== 'field') return;
      const names = calculation
        ? this.resultNames(holders, node.name)
        : holders.map((holder) => nameAfter(this.renamings, [...holder, node.name]));
      spellingsOf(inFunction ?? calculation).note(node, node.name, holders.length > 0 ? names : [node.name]);
    });

    const functions = Object.entries(project.functions ?? {}).map(([name, custom]) => [
      name,
      { ...custom, body: spellingsOf(name).applyTo(custom.body) },
    ]);
    return {
      transform: spellingsOf(undefined).applyTo(project.transform ?? ''),
      functions: Object.fromEntries(functions),
      calculations: graph.entries.map((entry) => this.calculation(entry, spellingsOf(entry))),
      defaults: project.defaults && (this.defaults(project.defaults, []) as Project['defaults']),
    };
  }

  private calculation({ calculation, home = [] }: GraphEntry, spellings: Spellings): Calculation {
    const own = { ...calculation, expression: spellings.applyTo(calculation.expression) };
    if (calculation.in === undefined) return own;
    const fields = fieldsOfHome(calculation.in) ?? [];
    const inHome = new Spellings();
    fields.forEach((field, index) => {
      const path = home.slice(0, home.length - fields.length + index + 1);
      inHome.note(field, field.name, [this.calculatedName(path)]);
    });
    return { ...own, in: inHome.applyTo(calculation.in) };
  }

  private defaults(value: Json, path: Path): Json {
    if (!isObject(value)) return value;
    const entries = Object.entries(value).map(([name, inner]) => [
      this.calculatedName([...path, name]),
      this.defaults(inner ?? null, [...path, name]),
    ]);
    return Object.fromEntries(entries);
  }

  private boundName(path: DataPath): string {
    return this.calculatedName(this.flow.namesOf(path));
  }

  /** Of the last key of a path through the calculated data. */
  private calculatedName(path: Path): string {
    const old = path.at(-1)!;
    const names = this.resultNames(this.flow.graph.originsOf(path.slice(0, -1)), old);
    return names.find((name) => name !== old) ?? old;
  }

  /** What a key of these objects of the transform's result is called from now on. */
  private resultNames(holders: readonly Path[], old: string): string[] {
    const { flow, renamings } = this;
    // What a calculation holds stands among the holders a second time, under the path that it was taken from.
    const own = holders.filter((holder) => flow.graph.makersAlong(holder).every((makers) => makers.length === 0));
    return own.flatMap((holder) => {
      const path = [...holder, old];
      const made = nameAfter(renamings, path, true);
      if (made !== old || flow.graph.entry(pathText(path))) return made;
      const passed = flow.inputsAt(holder).map((input) => nameAfter(renamings, [...input, old]));
      return passed.length > 0 ? passed : old;
    });
  }
}

/** The edits and the parts of the project with which the template makes of renamed data what it made of the old. */
export function renameEverywhere(flow: DataFlow, renamings: readonly Renaming[]): { edits: Edit[]; logic: Logic } {
  const renamer = new Renamer(flow, renamings);
  return { edits: renamer.edits(), logic: renamer.logic() };
}

/** The renamings that give the last key of a binding's path another name. */
export function renamingsFor(flow: DataFlow, path: DataPath, name: string): Renaming[] {
  const names = flow.namesOf(path);
  const old = names.at(-1)!;
  return flow.graph
    .originsOf(names.slice(0, -1))
    .flatMap((holder) => [
      ...flow.inputsAt(holder).map((input) => ({ path: [...input, old], name })),
      { path: [...holder, old], name, made: true },
    ]);
}
