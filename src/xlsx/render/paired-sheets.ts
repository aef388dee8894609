/** In rows that repeat over the list of a repeated sheet, an address on that sheet means the copy of the row's item. */
import { Scope } from '../../bindings/scope';
import { sheetPrefix } from '../address';
import type { Formula, Reference } from '../formula';
import type { Copy } from '../layout/copies';
import type { MappedSheet } from './mapped-sheet';
import type { Home, Mapping } from './mapping';

/** The position in `list` of the item that a copy of rows, or one around it, was made for. */
function itemIn(list: unknown, copy: Copy): number | undefined {
  if (!copy.parent) return undefined;
  return copy.scope instanceof Scope && copy.scope.list === list ? copy.scope.index : itemIn(list, copy.parent);
}

/** The same cells on another copy of their sheet, which may have gained more or fewer columns. */
function movedTo(reference: Reference, from: MappedSheet, to: MappedSheet): Reference {
  const [left] = to.columnsOf(from.templateColumn(reference.left));
  const [first, last] = to.columnsOf(from.templateColumn(reference.right));
  const columns = reference.shape === 'rows' ? {} : { left, right: reference.shape === 'cell' ? first : last };
  return { ...reference, ...columns, prefix: sheetPrefix(to.sheet.name), sheet: to.sheet.name.toLowerCase() };
}

export function pairSheets(formula: Formula, home: Home, mapping: Mapping, warn: (cause: string) => void): Formula {
  if (!home.copy.parent || !home.sheet.bindings.made) return formula;
  const references = formula.references.map((reference) => {
    const named = mapping.target(reference);
    const list = named?.bindings.made?.scope?.list;
    const item = list && named.origin !== home.sheet.origin ? itemIn(list, home.copy) : undefined;
    if (!named || item === undefined) return reference;
    const own = mapping.sheets.find(
      ({ origin, bindings }) => origin === named.origin && bindings.made?.scope?.index === item,
    );
    if (own) return movedTo(reference, named, own);
    warn(
      `The sheet of item ${item + 1} is left out, so its row reads the first copy of "${named.origin.name}". Leave the row out too.`,
    );
    return reference;
  });
  return { syntax: formula.syntax, references };
}
