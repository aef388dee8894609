import { Field, Input } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { renaming } from '../../state/renaming';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';
import { Choice, Labelled } from '../parts/inputs';

export function RenameDialog({ binding, onClose }: { readonly binding: FoundBinding; onClose(): void }): ReactElement {
  const session = useSession();
  const { scopes } = useMap();
  const path = scopes.pathOf(binding, binding.key) ?? [];
  const names = path.flatMap((step, index) => (typeof step === 'string' ? [[String(index), step] as const] : []));
  const [at, setAt] = useState(Number(names.at(-1)?.[0]));
  const [typed, setTyped] = useState<string>();
  const name = typed ?? String(path[at]);
  const renamed = path.slice(0, at + 1);

  const run = async (): Promise<void> => {
    if (!name.trim()) throw new Error(t.common.needsName);
    onClose();
    if (name.trim() === path[at]) return;
    await session.change(async () => {
      const saved = await session.evaluation.call('calculationAt', session.viewpoint(), renamed);
      if (!saved)
        return renaming(
          session,
          await session.evaluation.call('renamingsFor', session.viewpoint(), renamed, name.trim()),
        );
      const { taken } = await session.evaluation.call('palette', saved.home, saved.calculation.name);
      if (taken.includes(name.trim())) throw new Error(t.common.nameTaken(name.trim()));
      const { replacing } = await import(/* webpackChunkName: "calculate" */ '../../state/calculating');
      return replacing(session, saved.id, { ...saved.calculation, name: name.trim() });
    });
  };
  return (
    <FormDialog title={t.outline.renameTitle} action={{ label: t.common.rename, run }} onClose={onClose}>
      {names.length > 1 && (
        <Labelled label={t.outline.renamedKey}>
          <Choice options={names} value={String(at)} onChange={(index) => setAt(Number(index))} />
        </Labelled>
      )}
      <Field label={t.outline.newName} hint={t.outline.renameHint}>
        <Input value={name} onChange={(_, { value }) => setTyped(value)} onFocus={({ target }) => target.select()} />
      </Field>
    </FormDialog>
  );
}
