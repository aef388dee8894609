import { flushSync } from 'react-dom';
import type { Steps } from '../../../template/authoring/scopes';
import { spotsAt } from '../../selection/spots-at';
import type { Session } from '../../state/session';
import type { DraggedKey, Notice } from '../../state/workbench';
import { t } from '../../text';
import type { Choice } from './pointing';

export const CHART_NOTICE: Notice = { intent: 'info', message: t.page.chart };

/** The steps at which each repeat around a choice shows the item that was pointed at. */
function stepsTo({ map, view }: Session, { anchor, binding, indexes = [] }: Choice): Steps {
  const own = binding && map.scopes.typeOf(binding).opens ? { scope: binding.id } : binding;
  const repeats = map.scopes.around(own ?? spotsAt(map, anchor)[0] ?? {}).toReversed();
  const steps = repeats.slice(0, indexes.length).map(({ id }, depth) => [id, indexes[depth]!]);
  return steps.length > 0 ? { ...view.state.steps, ...Object.fromEntries(steps) } : view.state.steps;
}

/** Selects what was pointed at, in Office's document too, and shows its form. */
export function choose(session: Session, choice: Choice): void {
  const { selection, view, host } = session;
  const { anchor, binding } = choice;
  // An error, or the note on a chart, was about what the author did before this.
  const { notice } = view.state;
  view.update({
    tab: 'bind',
    steps: stepsTo(session, choice),
    notice: notice?.intent === 'error' || notice === CHART_NOTICE ? undefined : notice,
  });
  if (host.office) void session.attempt(() => selection.goTo(binding?.target ?? anchor.target, binding));
  else selection.choose(anchor, binding?.id);
}

/** Selects a place, and hands the key to the form that opens there. No later form may take it. */
export function drop(session: Session, choice: Choice, dropped: DraggedKey): void {
  flushSync(() => {
    choose(session, choice);
    session.view.update({ dragged: undefined, dropped, notice: undefined });
  });
  session.view.update({ dropped: undefined });
}
