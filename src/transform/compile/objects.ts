import type { Evaluate } from '../runtime/run';
import { setField, type Value } from '../runtime/values';
import { nodesOf, type NodeOf } from '../syntax/tree';
import type { Compiler } from './compiler';

export function compileObject(node: NodeOf<'object'>, compiler: Compiler): Evaluate {
  const keys: string[] = [];
  compiler.defined.push(keys);
  const values = node.entries.map(({ key, value }) => {
    const evaluate = compiler.plain(value, true);
    keys.push(Object.keys({ [key.text]: null })[0]!);
    return evaluate;
  });
  compiler.defined.pop();

  const isRead = nodesOf(node).some((inner) => inner.kind === 'built' || (inner.kind === 'call' && inner.custom));
  if (isRead)
    return (current, { run, args, building: outer }) => {
      if (current === null) return null;
      const fields: Record<string, Value> = {};
      const scope = { run, building: { fields, outer }, args };
      for (let index = 0; index < keys.length; index++) setField(fields, keys[index]!, values[index]!(current, scope));
      return fields;
    };

  // Copying an object of the final shape is quicker than adding keys one by one. It also makes `__proto__` an own key.
  const blank = JSON.parse(`{${keys.map((key) => `${JSON.stringify(key)}:null`).join()}}`) as Record<string, Value>;
  return (current, scope) => {
    if (current === null) return null;
    const fields = { ...blank };
    for (let index = 0; index < keys.length; index++) fields[keys[index]!] = values[index]!(current, scope);
    return fields;
  };
}
