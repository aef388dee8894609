import { ToggleButton } from '@fluentui/react-components';
import { LinkRegular } from '@fluentui/react-icons/svg/link';
import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import { type ReactElement, useState } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import type { BindingType } from '../../../bindings/catalogue/binding-type';
import { spotForType } from '../../selection/sheet-spot';
import { type Spot, typesFor } from '../../selection/spot';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useChoice, useMap, useSession } from '../context';
import { offerFor } from '../page/key-dragging';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { BindingForm } from './binding-form';
import { TableHelper } from './table-helper';

/** Stands among the types for the helper that fills a table. */
const FILL = 'fill';
type Offer = BindingType | typeof FILL;

/** Letters that fit on one line of buttons in a narrow pane, and what a button's edges count as. */
const LINE = { letters: 45, edges: 4 };

const repeats = ({ role, coversSheet }: BindingType): boolean => role === 'repeat' && !coversSheet;

/** On an item of a list, the repeat that starts its numbers again in each copy would give 1, 1, 1. */
function fitting(types: readonly BindingType[], { listed }: Spot, bound: readonly BindingType[]): BindingType[] {
  return types.filter((type) => !listed || !type.restartsLists || bound.includes(type));
}

/** The most likely first. */
function offersFor({ kind, grid, anchor }: Spot, types: readonly BindingType[], isRepeated: boolean): Offer[] {
  const several = anchor.through !== undefined && kind === 'text';
  const common = [
    types.find(({ wraps, targets }) => !wraps && targets[0] === kind && targets.length === 1) ?? types[0],
    types.find(({ opens }) => opens === 'items'),
    types.find(({ parameters }) => parameters.some(({ model }) => model === 'condition')),
  ];
  const rank = (type: BindingType): number => (common.includes(type) ? common.indexOf(type) : common.length);
  const ranked = types.filter(({ wraps }) => wraps || !several).sort((a, b) => rank(a) - rank(b));
  if (!grid || isRepeated) return ranked;
  const isOneCell = kind === 'sheet' && !anchor.cells?.includes(':');
  return (ranked as Offer[]).toSpliced(isOneCell ? 1 : 0, 0, FILL);
}

interface SpotFormProps {
  readonly spot: Spot;
  readonly shown?: FoundBinding;
  /** The list to fill the table from, which the author clicked while a cell of it was selected. */
  readonly list?: string;
  /** Given where a table around the spot can be filled. */
  readonly onList?: (key: string | undefined) => void;
}

export function SpotForm({ spot, shown, list, onList }: SpotFormProps): ReactElement {
  const session = useSession();
  const map = useMap();
  const [picked, setPicked] = useChoice<Offer>(shown?.id);
  const typeOf = (binding: FoundBinding): BindingType => map.scopes.typeOf(binding);
  const bindings = spot.bindings.toSorted((a, b) => Number(b === shown) - Number(a === shown));
  const bound = bindings.map(typeOf);
  const all = typesFor(map.format, spot.kind);
  const types = fitting(all, spot, bound).map((type) => bound.find(({ name }) => name === type.name) ?? type);
  // The repeat that stands in for one which does not fit goes by that one's name.
  const unfit = all.find((type) => repeats(type) && !types.some(({ name }) => name === type.name));
  const labelOf = (offer: Offer): string =>
    offer === FILL ? t.helpers.fill : (repeats(offer) && unfit ? unfit : offer).label;
  const offers = [
    ...new Set([
      ...offersFor(
        spot,
        types,
        bound.some(({ opens, coversSheet }) => opens && !coversSheet),
      ),
      ...bound,
    ]),
  ];
  const dropped = useField(session.view, 'dropped');
  const asked = dropped && offerFor(dropped, spot, offers);
  if (asked && asked !== picked) setPicked(asked);
  // After a binding is removed, the next click on a key must not make a kind that takes the place of the content.
  const [lastBound, setLastBound] = useState(bound[0]);
  if (bound[0] && bound[0] !== lastBound) setLastBound(bound[0]);
  const again = offers.find((offer) => offer !== FILL && offer.name === lastBound?.name && offer.role !== 'repeat');
  const wanted = list !== undefined && offers.includes(FILL) ? FILL : picked;
  const current = (wanted && offers.includes(wanted) ? wanted : bound[0]) ?? again ?? offers[0]!;
  const own = current === FILL ? spot : spotForType(map, spot, current);
  const existing = [...bindings, ...own.bindings].find((binding) => typeOf(binding) === current);

  /** A place has one repeat, so choosing another kind changes the one that is there. */
  const choose = (offer: Offer): void => {
    setPicked(offer);
    onList?.(undefined);
    if (offer === FILL || !repeats(offer) || bound.includes(offer)) return;
    const old = bindings.find((binding) => repeats(typeOf(binding)) && binding.carrier === offer.carrier);
    if (old)
      void session.change({
        edits: [{ action: 'change', id: old.id, binding: { type: offer.name, key: old.key, options: old.options } }],
      });
  };

  const leaveHelper = (): void => {
    setPicked(undefined);
    onList?.(undefined);
  };

  const pinned = new Set<Offer>([current, ...bound]);
  const widthOf = (offer: Offer): number =>
    labelOf(offer).length + LINE.edges * (bound.includes(offer as BindingType) ? 2 : 1);
  for (const offer of offers) {
    if ([...new Set([...pinned, offer])].reduce((sum, each) => sum + widthOf(each), 0) > LINE.letters) break;
    pinned.add(offer);
  }
  const rest = offers.filter((offer) => !pinned.has(offer));
  return (
    <>
      {offers.length > 1 && (
        <div className="row wrap" role="group" aria-label={t.bind.types}>
          {offers
            .filter((offer) => pinned.has(offer))
            .map((offer) => (
              <ToggleButton
                key={labelOf(offer)}
                className="offer"
                size="small"
                checked={offer === current}
                appearance={offer === current ? 'primary' : 'secondary'}
                icon={bound.includes(offer as BindingType) ? <LinkRegular aria-label={t.bind.bound} /> : undefined}
                onClick={() => choose(offer)}
              >
                {labelOf(offer)}
              </ToggleButton>
            ))}
          {rest.length > 0 && (
            <ActionMenu actions={rest.map((offer) => ({ label: labelOf(offer), run: () => choose(offer) }))}>
              <IconButton label={t.bind.moreTypes} icon={<MoreHorizontalRegular />} />
            </ActionMenu>
          )}
        </div>
      )}
      {current !== FILL && current.opens === 'Rows' && !existing && (
        <p className="hint">
          {t.table.needsRows}{' '}
          {offers.includes(FILL) && (
            <button className="link" onClick={() => setPicked(FILL)}>
              {t.table.fillInstead}
            </button>
          )}
        </p>
      )}
      {current === FILL ? (
        <TableHelper grid={spot.grid!} chosen={list} onDone={leaveHelper} />
      ) : (
        <BindingForm key={current.name} spot={own} type={current} existing={existing} onList={onList} />
      )}
    </>
  );
}
