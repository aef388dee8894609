import type { ReactElement } from 'react';
import { t } from '../../text';
import { useMap } from '../context';
import { useLiveValues } from '../outline/use-live-values';
import { NoticeBar } from '../parts/notice-bar';

/** Says which repeats and conditions have left a deck without slides. */
export function NoSlides(): ReactElement {
  const map = useMap();
  const values = useLiveValues();
  const ofSlides = map.bindings.filter(({ target }) => ['section', 'slide'].includes(map.target(target)?.kind ?? ''));
  const details = ofSlides.flatMap((binding) => {
    const { items, holds } = values?.[binding.id] ?? {};
    if (items === 0) return t.preview.emptyRepeat(binding.key, map.placeOf(binding));
    return holds === false ? t.preview.falseCondition(binding.key, map.placeOf(binding)) : [];
  });
  return <NoticeBar intent="warning" message={t.preview.noSlides} details={details} />;
}
