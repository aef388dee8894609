import { Button, Checkbox, Field, Input, Select, Textarea } from '@fluentui/react-components';
import { AddRegular } from '@fluentui/react-icons/svg/add';
import { DeleteRegular } from '@fluentui/react-icons/svg/delete';
import { type ReactElement, useRef } from 'react';
import type { FormField } from '../../../template/inputs/form';
import {
  type Answer,
  type GroupAnswer,
  isBlank,
  isTypedNumber,
  isUnreadable,
  itemOf,
  lacksAnswer,
  newRow,
  type Row,
} from '../../fill/answers';
import { writeTyped } from '../../fill/numbers';
import { t } from '../../text';
import { IconButton } from '../parts/icon-button';
import { FileAnswer } from './file-answer';

interface QuestionProps<Given = Answer> {
  readonly field: FormField;
  readonly answer: Given;
  /** Required questions without an answer are marked. */
  readonly checked: boolean;
  readonly onChange: (answer: Answer) => void;
}

function ValueInput({ field, answer, onChange }: Omit<QuestionProps<string>, 'checked'>): ReactElement {
  const { kind, choices } = field;
  if (kind === 'picture' || kind === 'document') return <FileAnswer {...{ field, answer, onChange }} />;
  if (choices) {
    return (
      <Select className="choice" value={answer} onChange={(_, { value }) => onChange(value)}>
        <option value="" />
        {choices.map((choice) => (
          <option key={choice}>{choice}</option>
        ))}
      </Select>
    );
  }
  if (kind === 'long-text')
    return <Textarea resize="vertical" value={answer} onChange={(_, { value }) => onChange(value)} />;
  return (
    <Input
      type={kind === 'date' ? 'date' : 'text'}
      inputMode={isTypedNumber(field) ? 'decimal' : undefined}
      contentAfter={kind === 'percent' ? '%' : undefined}
      value={answer}
      onChange={(_, { value }) => onChange(value)}
    />
  );
}

export function Questions({ field, answer, checked, onChange }: QuestionProps<GroupAnswer>): ReactElement {
  return (
    <div className="questions">
      {field.fields.map((each) => (
        <Question
          key={each.name}
          field={each}
          answer={answer[each.name]!}
          checked={checked}
          onChange={(own) => onChange({ ...answer, [each.name]: own })}
        />
      ))}
    </div>
  );
}

function Rows({ field, answer: rows, checked, onChange }: QuestionProps<readonly Row[]>): ReactElement {
  const list = useRef<HTMLDivElement>(null);
  const adder = useRef<HTMLButtonElement>(null);
  const isPlain = field.label === t.fill.rows.list;
  const add = (): void => {
    onChange([...rows, newRow(field)]);
    requestAnimationFrame(() =>
      list.current?.lastElementChild?.querySelector<HTMLElement>('input, select, textarea')?.focus(),
    );
  };
  const remove = (index: number): void => {
    onChange(rows.toSpliced(index, 1));
    adder.current?.focus();
  };
  return (
    <>
      <div className="rows" ref={list}>
        {rows.map(({ id, answer }, index) => {
          const label = t.fill.item(isPlain ? t.fill.rows.item : field.label, index + 1);
          return (
            <div key={id} className="row-answer">
              <Question
                field={{ ...itemOf(field), label }}
                answer={answer}
                checked={checked && !isBlank(answer)}
                onChange={(own) => onChange(rows.with(index, { id, answer: own }))}
              />
              <IconButton label={t.fill.remove(label)} icon={<DeleteRegular />} onClick={() => remove(index)} />
            </div>
          );
        })}
      </div>
      <Button ref={adder} className="adder" size="small" icon={<AddRegular />} onClick={add}>
        {isPlain ? t.fill.rows.add : t.fill.add(field.label)}
      </Button>
    </>
  );
}

export function Question({ field, answer, checked, onChange }: QuestionProps): ReactElement {
  const { label, help, kind, list, required } = field;
  const lack = checked && lacksAnswer(field, answer) ? t.fill.required : undefined;
  const fault = isUnreadable(field, answer) ? t.fill.notANumber(writeTyped(12.5, false)) : lack;
  if (kind === 'nested') return <p className="hint">{t.fill.onlyFromFile(label)}</p>;
  if (list || kind === 'group') {
    return (
      <fieldset>
        <legend>{required ? `${label} *` : label}</legend>
        {help && <p className="hint">{help}</p>}
        {fault && <p className="fault">{fault}</p>}
        {list ? (
          <Rows {...{ field, checked, onChange }} answer={answer as readonly Row[]} />
        ) : (
          <Questions {...{ field, checked, onChange }} answer={answer as GroupAnswer} />
        )}
      </fieldset>
    );
  }
  if (kind === 'yes-no') {
    return (
      <Field hint={help}>
        <Checkbox label={label} checked={answer === true} onChange={(_, data) => onChange(data.checked === true)} />
      </Field>
    );
  }
  return (
    <Field className={kind} label={label} hint={help} required={required} validationMessage={fault}>
      <ValueInput {...{ field, onChange }} answer={answer as string} />
    </Field>
  );
}
