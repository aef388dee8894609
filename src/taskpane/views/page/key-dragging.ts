/** The data tree's end of dragging a key onto the page. */
import { type DragEvent, useEffect, useRef } from 'react';
import { writeKey } from '../../../bindings/key-path';
import type { BindingType } from '../../../bindings/catalogue/binding-type';
import type { ModelName } from '../../../bindings/models/models';
import type { DataRow } from '../../../template/authoring/data-tree';
import { type DataPath, EACH, Scopes } from '../../../template/authoring/scopes';
import type { Spot } from '../../selection/spot';
import type { Session } from '../../state/session';
import { useField } from '../../state/store';
import type { DraggedKey } from '../../state/workbench';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { useSession } from '../context';

function pathOf({ format, bindings, nesting }: Viewpoint, { key, column }: DataRow): DataPath | undefined {
  const path = new Scopes(format, bindings).pathOf(nesting, column?.list ?? key);
  return path && column ? [...path, EACH, ...column.path] : path;
}

/** Undefined for a row that is no key, and in Office, where the document is not the pane's to drop on. */
export function dragOf(
  { host, view }: Session,
  viewpoint: Viewpoint,
  row: DataRow,
): ((event: DragEvent) => void) | undefined {
  if (host.office || row.part === 'rows' || /^\.*@[a-z]/.test(row.key)) return undefined;
  return ({ dataTransfer, target }) => {
    const path = pathOf(viewpoint, row);
    // Firefox starts no drag without data.
    dataTransfer.setData('text/plain', row.key);
    view.update({ dragged: path && { name: row.name, path, kind: row.value.kind } });
    target.addEventListener('dragend', () => view.update({ dragged: undefined }), { once: true });
  };
}

/** The row that leads to the same data from where the key was dropped, which may be in other repeats. */
async function rowFor(
  { evaluation }: Session,
  viewpoint: Viewpoint,
  model: ModelName,
  { path, kind, name }: DraggedKey,
): Promise<DataRow | undefined> {
  for (const search of ['', String(path.findLast((step) => typeof step === 'string') ?? '')]) {
    const rows = await evaluation.call('tree', viewpoint, { model, search, pages: {} });
    const row = rows.find((each) => !each.part && JSON.stringify(pathOf(viewpoint, each)) === JSON.stringify(path));
    if (row) return row;
  }
  // A search does not go into a list's single items.
  if (model !== 'text' || (kind !== 'text' && kind !== 'number' && kind !== 'date') || path.includes(EACH))
    return undefined;
  const key = writeKey({ up: viewpoint.nesting.scope ? 'root' : 0, steps: path.filter((step) => step !== EACH) });
  return { key, name, depth: 0, up: 0, value: { kind, text: '' }, fit: 'good' };
}

/** Takes a key that was dropped on the selection as a click on its row. */
export function useDroppedKey(viewpoint: Viewpoint, model: ModelName, pick: (row: DataRow) => void): void {
  const session = useSession();
  const dropped = useField(session.view, 'dropped');
  const latest = useRef(pick);
  useEffect(() => {
    latest.current = pick;
  });
  useEffect(() => {
    if (!dropped) return;
    void session.attempt(async () => {
      const row = await rowFor(session, viewpoint, model, dropped);
      if (!row || row.fit === 'none') throw new Error(t.page.unfit(dropped.name));
      latest.current(row);
    });
  }, [session, dropped, viewpoint, model]);
}

const ROLES: Partial<Record<DraggedKey['kind'], BindingType['role']>> = {
  list: 'repeat',
  boolean: 'condition',
  picture: 'picture',
  chart: 'chart',
};

/** Of the kinds of binding that a place offers, the one that a dropped key asks for. A string is the helper that fills a table. */
export function offerFor<Offer extends BindingType | string>(
  { kind }: DraggedKey,
  spot: Spot,
  offers: readonly Offer[],
): Offer | undefined {
  const role = kind === 'list' && /chart/i.test(spot.kind) ? 'chart' : (ROLES[kind] ?? 'field');
  const helper = role === 'repeat' ? offers.find((offer) => typeof offer === 'string') : undefined;
  return helper ?? offers.find((offer) => typeof offer !== 'string' && offer.role === role);
}
