import { DeleteRegular } from '@fluentui/react-icons/svg/delete';
import type { MouseEvent, ReactElement } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { t } from '../../text';
import { useSession } from '../context';
import { useLiveValues } from '../outline/use-live-values';
import { Stepper } from '../outline/stepper';
import { IconButton } from '../parts/icon-button';
import { Value } from '../parts/value';
import { Reach } from './reach';

/** A binding that is there, with its key, its live value and its reach. */
export function BoundCard({ binding }: { readonly binding: FoundBinding }): ReactElement {
  const session = useSession();
  const live = useLiveValues()?.[binding.id];
  // By the second click of a double one, the card may show another binding.
  const remove = ({ detail }: MouseEvent): unknown =>
    detail < 2 && session.change({ edits: [{ action: 'remove', id: binding.id }] });

  return (
    <div className="card" role="group" aria-label={t.bind.bound}>
      <div className="row">
        <div className="grow pair">
          <strong>{live?.items === undefined ? binding.key : t.bind.listName(binding.key)}</strong>
          <Value {...live} />
        </div>
        <Stepper binding={binding} items={live?.items} />
        <IconButton label={t.bind.remove} icon={<DeleteRegular />} onClick={remove} />
      </div>
      <Reach binding={binding} />
    </div>
  );
}
