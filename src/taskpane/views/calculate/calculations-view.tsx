import { Button } from '@fluentui/react-components';
import { AddRegular } from '@fluentui/react-icons/svg/add';
import { DeleteRegular } from '@fluentui/react-icons/svg/delete';
import { Fragment, type ReactElement, useCallback, useEffect, useRef, useState } from 'react';
import type { RecipeKind } from '../../../template/recipes/recipe';
import { c } from '../../calculation-text';
import { adding, removing } from '../../state/calculating';
import { useField } from '../../state/store';
import type { Home, KnownCalculation } from '../../workers/calculation-service';
import { useAnswer, useMap, useSession } from '../context';
import { EmptyState } from '../parts/empty-state';
import { FormDialog } from '../parts/form-dialog';
import { IconButton } from '../parts/icon-button';
import { IntentIcon } from '../parts/notice-bar';
import { Value } from '../parts/value';
import { homeName, NewCalculation } from './new-calculation';
import SavedCalculation from './saved-calculation';

/** These mostly make a column, so they start in the first list. */
const FOR_ROWS: readonly RecipeKind[] = ['formula', 'lookup'];

const usesOf = ({ uses }: KnownCalculation): string[] => [
  ...uses.bindings.map(({ place }) => place),
  ...uses.calculations.map(c.list.calculation),
];

function NewAnywhere({ onClose }: { onClose(): void }): ReactElement {
  const session = useSession();
  const { evaluation } = session;
  const homes = useAnswer(useCallback(() => evaluation.call('homes'), [evaluation]));
  if (!homes) return <div className="calculation" aria-busy />;
  const homeFor = (kind: RecipeKind): Home => (FOR_ROWS.includes(kind) && homes[1]) || homes[0]!;
  return (
    <NewCalculation
      kinds={Object.keys(c.kinds) as RecipeKind[]}
      {...{ homes, homeFor }}
      action={c.form.save}
      onFinish={async ({ calculation }) => {
        if (await session.change({ edits: [], project: adding(session, calculation, 0, true).project })) onClose();
      }}
      onCancel={onClose}
    />
  );
}

function Row({
  known,
  onOpen,
  onRemove,
}: {
  readonly known: KnownCalculation;
  onOpen(): void;
  onRemove(): void;
}): ReactElement {
  const { id, calculation, value } = known;
  const problem = useField(useSession().evaluation, 'diagnostics').find(({ location }) => location.calculation === id);
  const uses = usesOf(known);
  return (
    <li className="binding">
      <button className="grow" title={uses.join('\n')} onClick={onOpen}>
        <span className="pair">
          <strong>{calculation.name}</strong> <Value value={value} />
        </span>
        <small>{uses.length > 0 ? c.list.used(uses.length) : c.list.unused}</small>
      </button>
      {problem && <IntentIcon intent={problem.severity} />}
      <IconButton label={c.list.remove(calculation.name)} icon={<DeleteRegular />} onClick={onRemove} />
    </li>
  );
}

/** The project's calculations, by where they put their keys. */
export default function CalculationsView(): ReactElement | null {
  const session = useSession();
  const { evaluation, view } = session;
  const { format, bindings } = useMap();
  const all = useAnswer(
    useCallback(
      () => evaluation.call('calculations', { format, bindings, steps: {}, nesting: {} }),
      [evaluation, format, bindings],
    ),
  );
  const openId = useField(view, 'calculation');
  const open = all?.find(({ id }) => id === openId);
  const [isAdding, setAdding] = useState(false);
  const [doomed, setDoomed] = useState<KnownCalculation>();
  const addButton = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    // A form or a row that had the keyboard's focus has just gone.
    if (document.hasFocus() && document.activeElement === document.body) addButton.current?.focus();
  });

  if (!all) return null;
  if (open)
    return <SavedCalculation key={open.id} saved={open} onClose={() => view.update({ calculation: undefined })} />;
  if (isAdding) return <NewAnywhere onClose={() => setAdding(false)} />;
  const add = (
    <Button ref={addButton} appearance="primary" icon={<AddRegular />} onClick={() => setAdding(true)}>
      {c.list.add}
    </Button>
  );
  if (all.length === 0)
    return (
      <EmptyState title={c.list.empty} hint={c.list.emptyHint}>
        {add}
      </EmptyState>
    );

  const remove = ({ id }: KnownCalculation): Promise<boolean> => {
    setDoomed(undefined);
    return session.change(removing(session, id));
  };
  const places = [...new Set(all.toSorted((a, b) => a.home.length - b.home.length).map(({ home }) => homeName(home)))];
  return (
    <>
      <div className="row">{add}</div>
      {places.map((place) => (
        <Fragment key={place}>
          <h2 className="tree-heading">{place}</h2>
          <ul className="bindings" aria-label={place}>
            {all.map(
              (known, index) =>
                homeName(known.home) === place && (
                  <Row
                    key={index}
                    known={known}
                    onOpen={() => view.update({ calculation: known.id })}
                    onRemove={() => (usesOf(known).length > 0 ? setDoomed(known) : void remove(known))}
                  />
                ),
            )}
          </ul>
        </Fragment>
      ))}
      {doomed && (
        <FormDialog
          title={c.list.removeTitle(doomed.calculation.name)}
          action={{ label: c.list.removeAnyway, run: () => remove(doomed) }}
          onClose={() => setDoomed(undefined)}
        >
          <p>{c.list.stillUsed}</p>
          <ul className="unused">
            {usesOf(doomed).map((place, index) => (
              <li key={index}>{place}</li>
            ))}
          </ul>
        </FormDialog>
      )}
    </>
  );
}
