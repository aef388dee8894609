import { Checkbox } from '@fluentui/react-components';
import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import { type ReactElement, useCallback, useState } from 'react';
import type { InputField } from '../../../template/inputs/input-fields';
import type { InputSetting } from '../../../template/project/project';
import { pathText } from '../../../transform/calculations/home';
import { useField } from '../../state/store';
import { t } from '../../text';
import type { InputList as Listed } from '../../workers/inputs-service';
import { useAnswer, useMap, useSession } from '../context';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { usePaging } from '../parts/use-paging';
import { QuestionDialog } from './question-dialog';
import { withSettings } from './settings';

interface FieldsProps {
  readonly fields: readonly InputField[];
  readonly places: Listed['places'];
  readonly onEdit: (field: InputField) => void;
}

const PAGE = 100;

const leavesIn = ({ fields }: InputField): number =>
  fields.reduce((sum, field) => sum + Math.max(1, leavesIn(field)), 0);

function Fields({ fields, places, onEdit }: FieldsProps): ReactElement {
  const session = useSession();
  const settings = useField(session.project, 'inputs');
  const { shown, more } = usePaging(fields, PAGE);
  const change = (...changes: InputSetting[]): void =>
    session.history.record(session.history.changeProject(withSettings(session.project.state, changes)));
  const move = (from: number, to: number): void => {
    const moved = fields.toSpliced(from, 1).toSpliced(to, 0, fields[from]!);
    change(...moved.map(({ path }, order) => ({ path, order })));
  };
  return (
    <ul className="bindings">
      {shown.map((field, index) => {
        const { path, label, kind, isList } = field;
        const id = pathText(path);
        const name = t.inputs.name(path);
        const used = places[id] ?? [];
        return (
          <li key={id}>
            <div className="binding">
              <button className="grow" title={used.join('\n')} onClick={() => onEdit(field)}>
                <span className="pair">
                  <strong>{path.at(-1)}</strong> {label}
                </span>{' '}
                <small>{t.inputs.about(kind, isList, used.length)}</small>
              </button>
              <Checkbox
                className="required"
                label={t.inputs.required}
                aria-label={t.inputs.isRequired(name)}
                checked={settings?.some((each) => each.required && pathText(each.path) === id) ?? false}
                onChange={(_, { checked }) => change({ path, required: checked === true || undefined })}
              />
              <ActionMenu
                actions={[
                  { label: t.inputs.editQuestion, run: () => onEdit(field) },
                  index > 0 && { label: t.inputs.moveUp, run: () => move(index, index - 1) },
                  index < fields.length - 1 && { label: t.inputs.moveDown, run: () => move(index, index + 1) },
                ]}
              >
                <IconButton label={t.inputs.actions(name)} icon={<MoreHorizontalRegular />} />
              </ActionMenu>
            </div>
            {field.fields.length > 0 && <Fields fields={field.fields} {...{ places, onEdit }} />}
          </li>
        );
      })}
      {more}
    </ul>
  );
}

/** The keys that the template reads, with what the author says about each, and those that it does not read. */
export default function InputList(): ReactElement | null {
  const { evaluation, view } = useSession();
  const { format, bindings } = useMap();
  const [isOpen, setOpen] = useState(false);
  const [edited, setEdited] = useState<InputField>();
  const listed = useAnswer(
    useCallback(
      () => evaluation.call('inputList', { format, bindings, steps: {}, nesting: {} }),
      [evaluation, format, bindings],
    ),
  );
  if (!listed) return null;
  const { root, places, unused } = listed;
  return (
    <>
      <details className="inputs" onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
        <summary>{t.inputs.count(leavesIn(root))}</summary>
        {isOpen && (
          <>
            <p className="hint">
              {t.inputs.hint}{' '}
              <button className="link" onClick={() => view.update({ dialog: 'fill' })}>
                {t.inputs.seeForm}
              </button>
            </p>
            <Fields fields={root.fields} places={places} onEdit={setEdited} />
          </>
        )}
      </details>
      {unused.length > 0 && (
        <details>
          <summary>{t.outline.unused(unused.length)}</summary>
          <ul className="unused">
            {unused.map((key) => (
              <li key={key}>{key}</li>
            ))}
          </ul>
        </details>
      )}
      {edited && (
        <QuestionDialog
          field={edited}
          places={places[pathText(edited.path)] ?? []}
          onClose={() => setEdited(undefined)}
        />
      )}
    </>
  );
}
