import { DeleteRegular } from '@fluentui/react-icons/svg/delete';
import { type ReactElement, useRef, useState } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import { hasType } from '../../../bindings/catalogue';
import type { Glimpse } from '../../../template/authoring/glimpse';
import { withParameter } from '../../../template/authoring/scopes';
import { t } from '../../text';
import { useSession } from '../context';
import { useLiveValues } from '../outline/use-live-values';
import { Stepper } from '../outline/stepper';
import { IconButton } from '../parts/icon-button';
import { Labelled } from '../parts/inputs';
import { Value } from '../parts/value';
import { canFormat, FormatChoice, formatRecipe } from './format-choice';

/** The raw value behind a format that was just chosen, so that the author can try another. */
interface Formatted {
  readonly rawKey: string;
  readonly value: Glimpse;
  readonly pattern: string;
  readonly key: string;
}

/** A binding that is there: its key, its live value, and for a number or a date its format. */
export function BoundCard({ binding }: { readonly binding: FoundBinding }): ReactElement {
  const session = useSession();
  const { evaluation, project } = session;
  const live = useLiveValues()?.[binding.id];
  const [last, setLast] = useState<Formatted>();
  /** The transform before and after the last format's line, which the next one replaces. */
  const sources = useRef({ before: '', after: '' });
  const formatted = last?.key === binding.key ? last : undefined;
  const raw = formatted?.value ?? live?.value;

  const format = (pattern: string): Promise<boolean> =>
    session.change(async () => {
      const { transform } = project.state;
      const rawKey = formatted?.rawKey ?? binding.key;
      const before = formatted && sources.current.after === transform ? sources.current.before : transform;
      const { source, key, edits } = pattern
        ? await evaluation.call('derive', session.viewpoint(binding), before, rawKey, formatRecipe(pattern))
        : { source: before, key: rawKey, edits: [] };
      sources.current = { before, after: source };
      setLast({ rawKey, value: raw!, pattern, key });
      return {
        project: { transform: source },
        edits: [...edits, { action: 'change', id: binding.id, binding: withParameter(binding, 'key', key) }],
      };
    });

  return (
    <div className="card" role="group" aria-label={t.bind.bound}>
      <div className="row">
        <div className="grow pair">
          <strong>{binding.key}</strong>
          <Value {...live} />
        </div>
        <Stepper binding={binding} items={live?.items} />
        <IconButton
          label={t.bind.remove}
          icon={<DeleteRegular />}
          onClick={() => void session.change({ edits: [{ action: 'remove', id: binding.id }] })}
        />
      </div>
      {/* A cell has Excel's own number format. */}
      {hasType(binding, 'Field') && binding.carrier !== 'name' && !binding.key.includes('@') && canFormat(raw) && (
        <Labelled label={t.helpers.format}>
          <FormatChoice value={raw} pattern={formatted?.pattern ?? ''} onChange={format} />
        </Labelled>
      )}
    </div>
  );
}
