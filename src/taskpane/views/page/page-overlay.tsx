import { createContext, type ReactElement, use, useEffect, useMemo, useRef, useState } from 'react';
import { PAGE_WIDTH } from '../../preview/layout/box';
import type { OverlayProps } from '../../preview/pages';
import { useField, useStore } from '../../state/store';
import { useMap, useSession } from '../context';
import { usePlacedProblems } from '../use-problems';
import { Marks } from './mark-view';
import { choiceMarks, Finder, problemMarks, templateMarks } from './marks';
import type { PagePointer } from './page-pointer';
import type { Surface } from './surface';
import { useSelected } from './use-meant';

export const PointerContext = createContext<PagePointer | undefined>(undefined);

const length = (units: number): string => `${(units * 100) / PAGE_WIDTH}cqw`;

/** Until the trace of a result's page has come, that of the page before it serves, so that no click is lost. */
function useSurface({ drawing: { side }, layout }: OverlayProps): Surface | undefined {
  const { preview } = useSession();
  const [traced, setTraced] = useState<Surface>();
  useEffect(() => {
    if (side === 'template') return;
    let wanted = true;
    const pieces = layout.map(({ piece }) => piece);
    preview.traced(pieces).then(
      (found) => wanted && setTraced({ side, layout, traces: new Map(pieces.map((piece, at) => [piece, found[at]!])) }),
      // The worker was stopped for a newer render, which brings new pages.
      () => undefined,
    );
    return () => {
      wanted = false;
    };
  }, [preview, side, layout]);
  const own = useMemo((): Surface => ({ side, layout, traces: new Map() }), [side, layout]);
  return side === 'template' ? own : traced;
}

function Marked({ surface, isOld }: { readonly surface: Surface; readonly isOld: boolean }): ReactElement {
  const pointer = use(PointerContext)!;
  const map = useMap();
  const problems = usePlacedProblems();
  const selected = useSelected();
  const shown = map.binding(useField(useSession().selection, 'shown'));
  const { hover, draft } = useStore(pointer);
  const layer = useRef<HTMLDivElement>(null);
  useEffect(() => pointer.watchPage(layer.current!, surface), [pointer, surface]);

  const finder = useMemo(() => new Finder(map, surface), [map, surface]);
  const lasting = useMemo(
    () => [...(surface.side === 'template' ? templateMarks(finder, shown) : []), ...problemMarks(finder, problems)],
    [finder, surface, problems, shown],
  );
  const chosen = draft ?? selected;
  const passing = [
    ...(hover && !draft ? choiceMarks(finder, 'hover', hover.anchor, hover.binding) : []),
    ...(chosen ? choiceMarks(finder, 'chosen', chosen, draft ? undefined : shown) : []),
  ];
  const steady = useMemo(() => <Marks marks={lasting} length={length} />, [lasting]);
  // Those who use no pointer have the structure, the outline and the list of problems.
  return (
    <div ref={layer} className={`marks on-${surface.side}`} aria-hidden aria-busy={isOld}>
      {steady}
      <Marks marks={passing} length={length} />
    </div>
  );
}

export function PageOverlay(props: OverlayProps): ReactElement | undefined {
  const surface = useSurface(props);
  return surface && <Marked surface={surface} isOld={surface.layout !== props.layout} />;
}
