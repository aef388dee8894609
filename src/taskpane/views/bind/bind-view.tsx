import { Button, Tab, TabList } from '@fluentui/react-components';
import { TextBulletListTreeRegular } from '@fluentui/react-icons/svg/text-bullet-list-tree';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import type { DocumentMap } from '../../selection/document-map';
import type { Spot } from '../../selection/spot';
import { useStore } from '../../state/store';
import { t } from '../../text';
import { useChoice, useMap, useSession } from '../context';
import { useMeant } from '../page/use-meant';
import { EmptyState } from '../parts/empty-state';
import { IconButton } from '../parts/icon-button';
import { Extent } from './extent';
import { SpotForm } from './spot-form';
import { Structure } from './structure';

/** A binding that the author went to is shown even where the selection cannot single it out. */
function withShown(map: DocumentMap, spots: readonly Spot[], shown: FoundBinding | undefined): readonly Spot[] {
  if (!shown || spots.some(({ bindings }) => bindings.includes(shown))) return spots;
  const home = spots.find(({ kind }) => map.scopes.typeOf(shown).targets.includes(kind)) ?? spots[0];
  return spots.map((spot) => (spot === home ? { ...spot, bindings: [shown, ...spot.bindings] } : spot));
}

function Levels({
  spots,
  shown,
  onChoose,
}: {
  spots: readonly Spot[];
  shown?: FoundBinding;
  onChoose?(): void;
}): ReactElement {
  const session = useSession();
  const map = useMap();
  const [level, setLevel] = useChoice<Spot['kind']>(shown?.id);
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    // What had the keyboard's focus has just given way to this.
    if (document.hasFocus() && document.activeElement === document.body) heading.current!.focus();
  }, []);
  const spot =
    spots.find(({ kind }) => kind === level) ??
    spots.find(({ bindings }) => shown && bindings.includes(shown)) ??
    spots[0]!;
  // A blank form starts from the place's own text. One with a binding must stay, or a click that is under way is lost.
  const [ownText, setOwnText] = useState(spot.ownText);
  if (spot.bindings.length === 0 && ownText !== spot.ownText) setOwnText(spot.ownText);
  useMeant(spot.anchor);
  const repeat = map.scopes.around(spot).find((binding) => !spot.bindings.includes(binding));
  const [list, setList] = useChoice<string>(shown?.id);
  const table = spots.find(({ grid }) => grid && grid.scope === spot.scope);
  const fillFrom = (key: string | undefined): void => {
    setList(key);
    if (key !== undefined) setLevel(table!.kind);
  };
  return (
    <>
      <header className="spot">
        <div className="grow" aria-live="polite">
          <h2 ref={heading} tabIndex={-1}>
            {spot.place}
          </h2>
          {repeat && (
            <button
              className="link"
              onClick={() => void session.attempt(() => session.selection.goTo(repeat.target, repeat))}
            >
              {t.bind.inside(map.scopes.typeOf(repeat).label, repeat.key)}
            </button>
          )}
        </div>
        {onChoose && (
          <IconButton tip="before" label={t.bind.choose} icon={<TextBulletListTreeRegular />} onClick={onChoose} />
        )}
      </header>
      {spots.length > 1 && (
        <TabList
          className="levels"
          size="small"
          appearance="subtle-circular"
          aria-label={t.bind.levels}
          selectedValue={spot.kind}
          onTabSelect={(_, { value }) => {
            setList(undefined);
            setLevel(value as Spot['kind']);
          }}
        >
          {spots.map(({ kind }) => (
            <Tab key={kind} value={kind}>
              {t.kinds[kind]}
            </Tab>
          ))}
        </TabList>
      )}
      <Extent spot={spot} />
      <SpotForm
        key={`${spot.kind} ${spot.anchor.cells} ${ownText}`}
        {...{ spot, shown, list }}
        onList={table && fillFrom}
      />
    </>
  );
}

export function BindView(): ReactElement {
  const { host, selection } = useSession();
  const map = useMap();
  const state = useStore(selection);
  const [choosing, setChoosing] = useChoice<boolean>(state.chosen);
  const shown = map.binding(state.shown);
  const spots = withShown(map, state.spots, shown);
  const [first] = spots;
  const choose = host.bindsChosen ? (): void => setChoosing(true) : undefined;

  if (choosing || (!first && !host.office))
    return <Structure onDone={first || host.office ? () => setChoosing(false) : undefined} />;
  if (!first) {
    return (
      <EmptyState title={t.bind.nothingSelected} hint={state.failure ?? t.bind.selectHint[map.format]}>
        {choose && <Button onClick={choose}>{t.bind.choose}</Button>}
      </EmptyState>
    );
  }
  return (
    <div className="view bind" aria-busy={state.moving}>
      <Levels key={state.moves} spots={spots} shown={shown} onChoose={choose} />
    </div>
  );
}
