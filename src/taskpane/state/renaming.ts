import type { Renaming } from '../../template/inputs/rename-everywhere';
import { t } from '../text';
import type { Change, Session } from './session';

/** The one step that gives keys their new names in the bindings, the transform, the calculations and the samples. */
export async function renaming(session: Session, renamings: readonly Renaming[]): Promise<Change> {
  const { evaluation, project, inputs } = session;
  await evaluation.settled();
  if (evaluation.state.stale) throw new Error(t.inputs.mendTransformFirst);
  const change = await evaluation.call('renaming', session.viewpoint(), project.state, renamings);
  if (!change) throw new Error(t.inputs.fixedName);
  await inputs.follow(renamings);
  return change;
}
