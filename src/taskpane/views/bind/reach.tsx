import type { ReactElement } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import type { Extent, Target } from '../../../bindings/target';
import { reachChoices, resizeEdits } from '../../selection/reach';
import { cellsTyped, staysInScope } from '../../selection/sheet-spot';
import { anchorOf } from '../../selection/spots-at';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { Choice, Labelled, SettledInput } from '../parts/inputs';
import { siblingOption } from './extent';

/** So many choices are listed on each side of the present one. */
const NEAR = 100;

function optionsAround(targets: readonly Target[], id: string): (readonly [string, string])[] {
  const at = targets.findIndex((target) => target.id === id);
  return targets.slice(Math.max(0, at - NEAR), at + NEAR).map(siblingOption);
}

/** How far a wrapper reaches, with the means to change that. */
export function Reach({ binding }: { readonly binding: FoundBinding }): ReactElement | null {
  const session = useSession();
  const map = useMap();
  const extent = map.extentOf(binding);
  if (!extent) return null;
  const resize = (reach: Extent): unknown => session.change({ edits: resizeEdits(map, binding, reach) });

  if (extent.cells) {
    const { target } = anchorOf(map, binding);
    const refuse = (message: string): void => session.view.update({ notice: { intent: 'error', message } });
    const resizeTo = (typed: string): unknown => {
      const cells = cellsTyped(typed);
      if (!cells) return refuse(t.bind.notCells(typed));
      return staysInScope(map, binding, target, cells) ? resize({ target, cells }) : refuse(t.reach.otherRepeat);
    };
    return (
      <Labelled label={t.reach.cells}>
        <SettledInput value={extent.cells} onChange={resizeTo} />
      </Labelled>
    );
  }

  const { target, through = target } = extent;
  const { starts = [], ends = [] } = reachChoices(map, binding) ?? {};
  if (starts.length + ends.length <= 2 && target === through) return null;
  return (
    <>
      <Labelled label={t.reach.from}>
        <Choice
          value={target}
          options={optionsAround(starts, target)}
          onChange={(id) => resize({ target: id, through })}
        />
      </Labelled>
      <Labelled label={t.reach.to}>
        <Choice
          value={through}
          options={optionsAround(ends, through)}
          onChange={(id) => resize({ target, through: id })}
        />
      </Labelled>
    </>
  );
}
