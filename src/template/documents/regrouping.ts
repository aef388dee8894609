// Makes a template's keys follow when the author changes what gets a document: the whole table, each row or each group.
import type { KeyStep } from '../../bindings/key-path';
import { ROWS } from '../../bindings/listed-root';
import type { Edit } from '../../bindings/target';
import type { GraphEntry } from '../../transform/calculations/graph';
import { fieldsOfHome } from '../../transform/calculations/home';
import type { Calculation } from '../../transform/options';
import { keyExpression, respelled } from '../../transform/syntax/spelling';
import type { Extent } from '../../transform/syntax/tree';
import { rewriteKeys } from '../authoring/rename-key';
import type { DataFlow } from '../inputs/data-flow';
import type { DocumentSettings, InputSetting } from '../project/project';
import { respelledName } from './batch';

export interface Regrouped {
  readonly edits: Edit[];
  readonly calculations: Calculation[];
  readonly inputs?: InputSetting[];
  readonly documents?: DocumentSettings;
  /** Where something reads all the rows, which a document for one row does not have. */
  readonly stranded: string[];
}

/** Undefined stands for the whole table. */
type Division = DocumentSettings | undefined;

/** What a key from the root reads: a column of the document's first row, or its rows. `rest` leads on from there. */
type Meaning = { readonly column?: string; readonly rest: readonly KeyStep[] };

const FIRST_ROW = '[0].';

class Regrouper {
  readonly stranded = new Set<string>();

  constructor(
    private readonly flow: DataFlow,
    private readonly columns: readonly string[],
    private readonly from: Division,
    private readonly to: Division,
  ) {}

  edits(): Edit[] {
    return rewriteKeys(this.flow.scopes, ({ up, steps }, path, { binding }) => {
      const meaning = path.length === steps.length ? this.meaningOf(steps) : undefined;
      if (!meaning) return undefined;
      const next = this.stepsFor(meaning);
      if (!next) this.stranded.add(binding.place);
      return next && JSON.stringify(next) !== JSON.stringify(steps) ? { up, steps: next } : undefined;
    });
  }

  calculations(): Calculation[] {
    const changes = new Map<GraphEntry, Map<number, Extent & { text: string }>>();
    this.flow.follow(({ node, calculation, holders, inFunction }) => {
      if (node.kind !== 'field' || !calculation || inFunction || !holders.some((path) => path.length === 0)) return;
      const { start, end, name } = node;
      const own = changes.get(calculation) ?? changes.set(calculation, new Map()).get(calculation)!;
      if (this.isColumnAtRoot(name)) own.set(start, { start, end, text: this.expressionFor(name) });
      if (name !== ROWS || this.to?.each !== 'row') return;
      if (calculation.calculation.expression.startsWith(FIRST_ROW, end))
        own.set(start, { start, end: end + FIRST_ROW.length, text: '' });
      else this.stranded.add(calculation.calculation.name);
    });
    return this.flow.graph.entries.map((entry) => {
      const { calculation } = entry;
      const expression = respelled(calculation.expression, changes.get(entry)?.values() ?? [], ({ text }) => text);
      return { ...calculation, expression, in: this.homeFor(entry) };
    });
  }

  setting(setting: InputSetting): InputSetting {
    const [first = '', second] = setting.path;
    const inRow = this.isColumnAtRoot(first)
      ? setting.path
      : first === ROWS && second
        ? setting.path.slice(1)
        : undefined;
    if (!inRow) return setting;
    return { ...setting, path: this.staysAtRoot(inRow[0]!) ? inRow : [ROWS, ...inRow] };
  }

  /** A grouping column that the table has lost has been renamed, and the column that takes its place is the new name. */
  columnFor(column: string): string {
    const position = this.columns.includes(column) ? -1 : (this.from?.by?.indexOf(column) ?? -1);
    return this.to?.by?.[position] ?? column;
  }

  private isColumnAtRoot(name: string): boolean {
    return this.from?.each === 'row' ? this.columns.includes(name) : (this.from?.by?.includes(name) ?? false);
  }

  private staysAtRoot(column: string): boolean {
    return this.to?.each === 'row' || (this.to?.by?.includes(column) ?? false);
  }

  private expressionFor(old: string): string {
    const column = this.columnFor(old);
    return this.staysAtRoot(column) ? keyExpression(column) : `${ROWS}${FIRST_ROW}${keyExpression(column)}`;
  }

  private meaningOf(steps: readonly KeyStep[]): Meaning | undefined {
    const [first, ...rest] = steps;
    if (typeof first === 'string' && this.isColumnAtRoot(first)) return { column: this.columnFor(first), rest };
    if (this.from?.each === 'row') return undefined;
    const inRows = first === ROWS ? rest : !this.from && typeof first !== 'string' ? steps : undefined;
    if (!inRows) return undefined;
    const [index, column, ...inner] = inRows;
    return index === 0 && typeof column === 'string' ? { column, rest: inner } : { rest: inRows };
  }

  private stepsFor({ column, rest }: Meaning): KeyStep[] | undefined {
    if (column !== undefined && this.staysAtRoot(column)) return [column, ...rest];
    if (this.to?.each === 'row') return undefined;
    const inRows = column === undefined ? [...rest] : [0, column, ...rest];
    return this.to ? [ROWS, ...inRows] : inRows;
  }

  private homeFor({ calculation: { in: written }, home = [] }: GraphEntry): string | undefined {
    if (written === undefined) return undefined;
    if (this.from?.each === 'row') return this.isColumnAtRoot(home[0] ?? '') ? `${ROWS}[*].${written}` : written;
    if (this.to?.each !== 'row' || home[0] !== ROWS) return written;
    const inner = fieldsOfHome(written)?.at(1 - home.length);
    return home.length > 1 && inner ? written.slice(inner.start) : undefined;
  }
}

/**
 * The template for another division of a table with these columns. A transform's result is its author's to shape, so
 * with one nothing is rewritten.
 */
export function regrouped(flow: DataFlow, columns: readonly string[], from: Division, to: Division): Regrouped {
  const { transform, calculations = [], inputs } = flow.project;
  const regrouper = new Regrouper(flow, columns, from, to);
  const name = from?.name && respelledName(from.name, (key) => regrouper.columnFor(key));
  const documents = to && { ...to, name };
  if (transform?.trim())
    return { edits: [], calculations: [...calculations], inputs: inputs && [...inputs], documents, stranded: [] };
  return {
    edits: regrouper.edits(),
    calculations: regrouper.calculations(),
    inputs: inputs?.map((setting) => regrouper.setting(setting)),
    documents,
    stranded: [...regrouper.stranded],
  };
}
