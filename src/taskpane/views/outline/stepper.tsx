import { ChevronLeftRegular } from '@fluentui/react-icons/svg/chevron-left';
import { ChevronRightRegular } from '@fluentui/react-icons/svg/chevron-right';
import type { ReactElement } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useSession } from '../context';
import { IconButton } from '../parts/icon-button';

/** Chooses which item of a repeat the values inside it are of. It goes round, so the last is one step back. */
export function Stepper({
  binding,
  items = 0,
}: {
  readonly binding: FoundBinding;
  readonly items?: number;
}): ReactElement | null {
  const { view } = useSession();
  const steps = useField(view, 'steps');
  if (items < 2) return null;
  const step = Math.min(steps[binding.id] ?? 0, items - 1);
  const move = (by: number): void => view.update({ steps: { ...steps, [binding.id]: (step + by + items) % items } });
  return (
    <div className="stepper">
      <IconButton label={t.outline.previous(binding.key)} icon={<ChevronLeftRegular />} onClick={() => move(-1)} />
      <span aria-live="polite">{t.outline.step(step + 1, items)}</span>
      <IconButton label={t.outline.next(binding.key)} icon={<ChevronRightRegular />} onClick={() => move(1)} />
    </div>
  );
}
