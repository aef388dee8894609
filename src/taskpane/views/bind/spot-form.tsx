import { ToggleButton } from '@fluentui/react-components';
import { LinkRegular } from '@fluentui/react-icons/svg/link';
import { MoreHorizontalRegular } from '@fluentui/react-icons/svg/more-horizontal';
import { type ReactElement } from 'react';
import type { FoundBinding } from '../../../bindings/binding';
import type { BindingType } from '../../../bindings/catalogue/binding-type';
import { type Spot, typesFor } from '../../selection/spot';
import { t } from '../../text';
import { useChoice, useMap } from '../context';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { BindingForm } from './binding-form';
import { TableHelper } from './table-helper';

/** Stands among the types for the helper that fills a table. */
const FILL = 'fill';
type Offer = BindingType | typeof FILL;

/** Letters that fit on one line of buttons in a narrow pane, and what a button's edges count as. */
const LINE = { letters: 45, edges: 4 };

const labelOf = (offer: Offer): string => (offer === FILL ? t.helpers.fill : offer.label);

/** The most likely first. */
function offersFor({ kind, grid, anchor }: Spot, types: readonly BindingType[], repeats: boolean): Offer[] {
  const several = anchor.through !== undefined && kind === 'text';
  const common = [
    types.find(({ wraps, targets }) => !wraps && targets[0] === kind && targets.length === 1) ?? types[0],
    types.find(({ opens }) => opens === 'items'),
    types.find(({ parameters }) => parameters.some(({ model }) => model === 'condition')),
  ];
  const rank = (type: BindingType): number => (common.includes(type) ? common.indexOf(type) : common.length);
  const fitting = types.filter(({ wraps }) => wraps || !several).sort((a, b) => rank(a) - rank(b));
  if (!grid || repeats) return fitting;
  const isOneCell = kind === 'sheet' && !anchor.cells?.includes(':');
  return (fitting as Offer[]).toSpliced(isOneCell ? 1 : 0, 0, FILL);
}

export function SpotForm({ spot, shown }: { readonly spot: Spot; readonly shown?: FoundBinding }): ReactElement {
  const map = useMap();
  const [picked, setPicked] = useChoice<Offer>(shown?.id);
  const typeOf = (binding: FoundBinding): BindingType => map.scopes.typeOf(binding);
  const bindings = spot.bindings.toSorted((a, b) => Number(b === shown) - Number(a === shown));
  const bound = bindings.map(typeOf);
  const types = typesFor(map.format, spot.kind).map((type) => bound.find(({ name }) => name === type.name) ?? type);
  const offers = [
    ...new Set([
      ...offersFor(
        spot,
        types,
        bound.some(({ opens }) => opens),
      ),
      ...bound,
    ]),
  ];
  const current = (picked && offers.includes(picked) ? picked : bound[0]) ?? offers[0]!;
  const existing = bindings.find((binding) => typeOf(binding) === current);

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
                onClick={() => setPicked(offer)}
              >
                {labelOf(offer)}
              </ToggleButton>
            ))}
          {rest.length > 0 && (
            <ActionMenu actions={rest.map((offer) => ({ label: labelOf(offer), run: () => setPicked(offer) }))}>
              <IconButton label={t.bind.moreTypes} icon={<MoreHorizontalRegular />} />
            </ActionMenu>
          )}
        </div>
      )}
      {current === FILL ? (
        <TableHelper grid={spot.grid!} onDone={() => setPicked(undefined)} />
      ) : (
        <BindingForm key={current.name} spot={spot} type={current} existing={existing} />
      )}
    </>
  );
}
