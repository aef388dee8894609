import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { Binding, FoundBinding } from '../../../bindings/binding';
import type { BindingType } from '../../../bindings/catalogue/binding-type';
import { CLOSER, hasCloser } from '../../../bindings/written/tag';
import { writeBinding } from '../../../bindings/written/write-binding';
import { parameterValue, withParameter } from '../../../template/authoring/scopes';
import { t } from '../../text';
import { useSession } from '../context';
import { CopyButton } from '../parts/icon-button';

interface WrittenFormProps {
  readonly type: BindingType;
  readonly existing?: FoundBinding;
  /** What would be written, where nothing is yet. */
  readonly binding: Binding;
}

function preview(type: BindingType, binding: Binding): string {
  const whole = type.parameters
    .filter(({ name, optional }) => !optional && !parameterValue(binding, name))
    .reduce((all, { name, choices }) => withParameter(all, name, choices?.[0] ?? '…'), binding);
  try {
    return writeBinding(type.format, type.carrier, whole) + (hasCloser(type) ? `…${CLOSER}` : '');
  } catch {
    // The row under the pointer may have a key that this carrier cannot hold; a click on it says so.
    return '';
  }
}

/** The binding as the file holds it, for those who type theirs. */
export function WrittenForm({ type, existing, binding }: WrittenFormProps): ReactElement {
  const session = useSession();
  const text = existing?.written ?? preview(type, binding);
  return (
    <footer className="written">
      <div className="row">
        <code className="grow" title={text}>
          {text}
        </code>
        <CopyButton text={text} label={t.bind.copyWritten} />
      </div>
      {existing?.tagged && (
        <>
          <p className="hint">{existing.carrier === 'section' ? t.office.taggedSection : t.office.taggedShape}</p>
          <Button size="small" onClick={() => void session.attempt(() => session.openBoundCopy())}>
            {t.office.openBoundCopy}
          </Button>
        </>
      )}
    </footer>
  );
}
