import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import type { ReactElement } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { hasType } from '../../../bindings/catalogue';
import type { LiveValue } from '../../../template/authoring/live-values';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { Value } from '../parts/value';
import { usePaging } from '../parts/use-paging';
import { Stepper } from './stepper';

interface BindingListProps {
  /** The id of the repeat whose bindings these are. */
  readonly scope?: string;
  readonly values: Readonly<Record<string, LiveValue>> | undefined;
  readonly onRename: (binding: FoundBinding) => void;
}

const PAGE = 100;

export function BindingList({ scope, values, onRename }: BindingListProps): ReactElement | null {
  const session = useSession();
  const map = useMap();
  const current = useField(session.selection, 'shown');
  const bindings = map.bindings.filter((binding) => binding.scope === scope);
  const { shown, more } = usePaging(bindings, PAGE);
  if (bindings.length === 0) return null;

  const go = (binding: FoundBinding): Promise<boolean> =>
    session.attempt(() => session.selection.goTo(binding.target, binding));
  const edit = async (binding: FoundBinding): Promise<void> => {
    await go(binding);
    session.view.update({ tab: 'bind' });
  };
  return (
    <ul className="bindings" aria-label={scope ? undefined : t.outline.bindings}>
      {shown.map((binding) => {
        const { id, key, place } = binding;
        const { label, opens } = map.scopes.typeOf(binding);
        const live = values?.[id];
        return (
          <li key={id}>
            <div className={`binding${id === current ? ' current' : ''}`}>
              {/* In a browser there is no document to look at, so the place is the binding's form. */}
              <button className="grow" onClick={() => void (session.host.office ? go : edit)(binding)}>
                <span className="pair">
                  <strong>{live?.items === undefined ? key : t.bind.listName(key)}</strong>{' '}
                  {(live?.items ?? 0) < 2 && <Value {...live} />}
                </span>{' '}
                <small title={place}>{t.outline.about(label, map.placeOf(binding))}</small>
              </button>
              <Stepper binding={binding} items={live?.items} />
              <ActionMenu
                actions={[
                  { label: t.outline.edit, run: () => edit(binding) },
                  !hasType(binding, 'SlideInfo') &&
                    typeof map.scopes.pathOf(binding, key)?.findLast((step) => typeof step === 'string') ===
                      'string' && {
                      label: t.outline.rename,
                      run: () => onRename(binding),
                    },
                  { label: t.bind.remove, run: () => session.change({ edits: [{ action: 'remove', id }] }) },
                ]}
              >
                <IconButton label={t.outline.actions(key)} icon={<MoreHorizontalRegular />} />
              </ActionMenu>
            </div>
            {opens && <BindingList scope={id} values={values} onRename={onRename} />}
          </li>
        );
      })}
      {more}
    </ul>
  );
}
