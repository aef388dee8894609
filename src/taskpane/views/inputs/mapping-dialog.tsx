import { Field, Select } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import type { Glimpse } from '../../../template/authoring/glimpse';
import { renaming } from '../../state/renaming';
import { t } from '../../text';
import { useAnswer, useSession } from '../context';
import { FormDialog } from '../parts/form-dialog';

/** Stands among the new names for leaving a key as it is. No key of the data is empty and renamed at once. */
const LEAVE = '';

const optionText = (name: string, value: Glimpse | undefined): string =>
  value && 'text' in value ? t.inputs.withValue(name, value.text) : name;

/** Asks what each key that seems renamed is called now, and makes the whole template follow. */
export default function MappingDialog({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const [keys] = useState(() =>
    session.inputs.state.warnings.flatMap(({ fix }) => (fix?.kind === 'rename' ? [fix] : [])),
  );
  const [names, setNames] = useState(() => {
    // Two old keys cannot have become the same new one, so the second starts without a choice.
    const ids = keys.map(({ path, candidates }) => JSON.stringify(path.with(-1, candidates[0]!)));
    return keys.map(({ candidates }, index) => (ids.indexOf(ids[index]!) === index ? candidates[0]! : LEAVE));
  });
  const values = useAnswer(
    useCallback(() => {
      const paths = keys.map(({ path, candidates }) => candidates.map((name) => path.with(-1, name)));
      return Promise.all(paths.map((each) => session.evaluation.call('firstValues', each)));
    }, [session, keys]),
  );

  const run = async (): Promise<void> => {
    const renamings = keys
      .map(({ path }, index) => ({ path, name: names[index]! }))
      .filter(({ name }) => name !== LEAVE);
    const targets = renamings.map(({ path, name }) => JSON.stringify(path.with(-1, name)));
    const twice = renamings.find((_, index) => targets.indexOf(targets[index]!) !== index);
    if (twice) throw new Error(t.inputs.chosenTwice(twice.name));
    onClose();
    if (renamings.length > 0) await session.change(() => renaming(session, renamings));
  };
  return (
    <FormDialog title={t.inputs.mappingTitle} action={{ label: t.inputs.applyMapping, run }} onClose={onClose}>
      <p className="hint">{t.inputs.mappingHint}</p>
      {keys.map(({ path, candidates }, index) => (
        <Field key={path.join()} label={t.inputs.isNow(path)}>
          <Select
            className="choice"
            value={names[index]}
            onChange={(_, { value }) => setNames(names.with(index, value))}
          >
            {candidates.map((name, position) => (
              <option key={name} value={name}>
                {optionText(name, values?.[index]?.[position])}
              </option>
            ))}
            <option value={LEAVE}>{t.inputs.leave}</option>
          </Select>
        </Field>
      ))}
    </FormDialog>
  );
}
