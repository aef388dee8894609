import type { InputSetting } from '../../../template/project/project';
import type { Work } from '../../workers/work';

const samePath = (a: InputSetting, b: InputSetting): boolean => JSON.stringify(a.path) === JSON.stringify(b.path);

const saysSomething = ({ path: _path, ...rest }: InputSetting): boolean =>
  Object.values(rest).some((value) => value !== undefined);

/** The project's settings with these changes. A property that is given as undefined is removed. */
export function withSettings({ inputs = [] }: Work, changes: readonly InputSetting[]): Pick<Work, 'inputs'> {
  const untouched = inputs.filter((old) => !changes.some((change) => samePath(old, change)));
  const changed = changes.map((change) => ({ ...inputs.find((old) => samePath(old, change)), ...change }));
  const all = [...untouched, ...changed.filter(saysSomething)];
  return { inputs: all.length > 0 ? all : undefined };
}
