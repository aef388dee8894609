import { Field, Input } from '@fluentui/react-components';
import { DismissRegular } from '@fluentui/react-icons/svg/dismiss';
import { type ReactElement, useState } from 'react';
import { ROW_TESTS, type RowRule, type TableChoices } from '../../../data/options';
import { t } from '../../text';
import type { ColumnReport } from '../../workers/table-report';
import { FormDialog } from '../parts/form-dialog';
import { IconButton } from '../parts/icon-button';
import { Choice } from '../parts/inputs';

interface LeftOutRowsProps {
  readonly choices: TableChoices;
  /** Those that a rule can read. */
  readonly columns: readonly ColumnReport[];
  readonly onChange: (change: TableChoices) => void;
}

function RuleDialog({ choices, columns, onChange, onClose }: LeftOutRowsProps & { onClose(): void }): ReactElement {
  const [way, setWay] = useState(columns.length > 0 ? 'saying' : 'last');
  const [column, setColumn] = useState(columns[0]?.name ?? '');
  const [test, setTest] = useState<RowRule['test']>('is');
  const [text, setText] = useState<string>(t.leaveOut.usualText);
  const [count, setCount] = useState(`${choices.leaveOutLast ?? 1}`);
  const run = (): void => {
    if (way === 'last') {
      if (!/^[1-9]\d{0,8}$/.test(count.trim())) throw new Error(t.leaveOut.needsCount);
      onChange({ leaveOutLast: Number(count) });
    } else {
      if (test !== 'is-empty' && !text.trim()) throw new Error(t.leaveOut.needsText);
      const rule: RowRule = test === 'is-empty' ? { column, test } : { column, test, text: text.trim() };
      onChange({ leaveOut: [...(choices.leaveOut ?? []), rule] });
    }
    onClose();
  };
  return (
    <FormDialog title={t.leaveOut.title} action={{ label: t.leaveOut.label, run }} onClose={onClose}>
      {columns.length > 0 && (
        <Field label={t.leaveOut.which}>
          <Choice options={Object.entries(t.leaveOut.ways)} value={way} onChange={setWay} />
        </Field>
      )}
      {way === 'last' ? (
        <Field label={t.leaveOut.count} hint={t.leaveOut.lastHint}>
          <Input size="small" inputMode="numeric" value={count} onChange={(_, { value }) => setCount(value)} />
        </Field>
      ) : (
        <>
          <Field label={t.leaveOut.column}>
            <Choice options={columns.map(({ name }) => name)} value={column} onChange={setColumn} />
          </Field>
          <Field label={t.leaveOut.test}>
            <Choice
              options={ROW_TESTS.map((each) => [each, t.leaveOut.tests[each]] as const)}
              value={test}
              onChange={(chosen) => setTest(chosen as RowRule['test'])}
            />
          </Field>
          {test !== 'is-empty' && (
            <Field label={t.leaveOut.text} hint={t.leaveOut.sayingHint}>
              <Input size="small" value={text} onChange={(_, { value }) => setText(value)} />
            </Field>
          )}
        </>
      )}
    </FormDialog>
  );
}

/** The rules by which rows are left out, and the way to add one. */
export function LeftOutRows(props: LeftOutRowsProps): ReactElement {
  const { choices, onChange } = props;
  const { leaveOut = [], leaveOutLast } = choices;
  const [adding, setAdding] = useState(false);
  const rules = leaveOut.map(({ column, test, text }, index) => ({
    words: t.leaveOut.rule(column, t.leaveOut.tests[test], text),
    without: { leaveOut: leaveOut.toSpliced(index, 1) } as TableChoices,
  }));
  if (leaveOutLast) rules.push({ words: t.leaveOut.last(leaveOutLast), without: { leaveOutLast: undefined } });
  return (
    <div className="labelled">
      <span>{t.leaveOut.label}</span>
      <div>
        {rules.map(({ words, without }, index) => (
          <div key={index} className="row">
            <p className="grow">{words}</p>
            <IconButton label={t.leaveOut.remove(words)} icon={<DismissRegular />} onClick={() => onChange(without)} />
          </div>
        ))}
        <button className="link" onClick={() => setAdding(true)}>
          {t.leaveOut.add}
        </button>
      </div>
      {adding && <RuleDialog {...props} onClose={() => setAdding(false)} />}
    </div>
  );
}
