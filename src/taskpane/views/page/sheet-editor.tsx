import { type ComponentProps, type ReactElement, useEffect, useRef, useState } from 'react';
import type { Traced } from '../../../bindings/trace';
import { type Area, contains, parseArea, shortAreaText } from '../../../xlsx/facade';
import type { Piece } from '../../preview/proof/proof';
import { type SheetOverlayProps, Sheets } from '../../preview/sheets';
import type { Anchor } from '../../selection/spot';
import { useField } from '../../state/store';
import { useMap, useSession } from '../context';
import { usePlacedProblems } from '../use-problems';
import { CHART_NOTICE, choose, drop } from './choosing';
import { gripAt, Marks } from './mark-view';
import { type Mark, markKindOf } from './marks';
import { meantCells, mergesOn, withMerges } from './merges';
import { bindingChoice, type Choice } from './pointing';
import { followPress } from './press';
import { reachToCell, resize } from './resizing';
import { boxOfArea, templateSheetMarks } from './sheet-marks';
import { cellPiece, cellsAnchor, chartAt, resultChoice, selectedArea } from './sheet-pointing';
import { useSelected } from './use-meant';

const pixels = (units: number): string => `${units}px`;

/** A result's problems are looked for in so many rows and columns from the top left of what is in sight. */
const IN_SIGHT = { rows: 60, columns: 30 };

function cellAt(
  { viewer }: SheetOverlayProps,
  { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>,
): Area | undefined {
  const cell = viewer.getCellAt(clientX, clientY);
  return cell ? { top: cell.row, bottom: cell.row, left: cell.col, right: cell.col } : undefined;
}

/** Where the cells begin, behind the headings of the rows and columns. */
function cornerOf({ viewer }: SheetOverlayProps): { x: number; y: number } {
  const { x = 0, y = 0 } = viewer.getCellViewportRect('A1') ?? {};
  const offset = viewer.getViewportOffset();
  // A frozen first cell has not moved.
  const frame = viewer.canvasElement.getBoundingClientRect();
  const first = viewer.getCellAt(frame.left + x + 1, frame.top + y + 1);
  return { x: first?.col === 1 ? x : x + offset.x, y: first?.row === 1 ? y : y + offset.y };
}

/** The cells in sight of a result that a binding with a problem wrote. */
function useResultProblems(props: SheetOverlayProps): Mark[] {
  const { drawing, viewer, sheet } = props;
  const { preview } = useSession();
  const problems = usePlacedProblems().filter(({ location }) => location.binding);
  const [traced, setTraced] = useState<readonly Traced[]>([]);
  const isWanted = drawing.side === 'result' && problems.length > 0;
  const frame = viewer.canvasElement.getBoundingClientRect();
  const { row: bottom = IN_SIGHT.rows, col: right = IN_SIGHT.columns } =
    viewer.getCellAt(frame.right - 20, frame.bottom - 20) ?? {};
  useEffect(() => {
    if (!isWanted) return;
    let wanted = true;
    const cells = [];
    for (let row = Math.max(1, bottom - IN_SIGHT.rows); row <= bottom + 1; row++)
      for (let column = Math.max(1, right - IN_SIGHT.columns); column <= right + 1; column++)
        cells.push(cellPiece(sheet, row, column));
    preview.traced(cells).then(
      (found) => wanted && setTraced(found.flat()),
      // The worker was stopped for a newer render, which brings a new drawing.
      () => undefined,
    );
    return () => {
      wanted = false;
    };
  }, [preview, drawing, sheet, isWanted, bottom, right]);
  return (isWanted ? traced : []).flatMap(({ address, bindings }) => {
    const problem = problems.find(({ location }) => bindings.includes(location.binding!));
    const box = problem && address.sheet === sheet && boxOfArea(props, parseArea(address.cell!)!);
    return box ? [{ kind: markKindOf(problem), box, title: problem.message }] : [];
  });
}

/** The viewer's own selection shows the pane's, wherever that was made. */
function useSelectionShown({ drawing, viewer, sheet, showSheet }: SheetOverlayProps): void {
  const map = useMap();
  const selected = useSelected();
  const address = map.target(selected?.target)?.address;
  const cells = selected?.cells ?? address?.cells;
  const home = drawing.side === 'template' && cells ? address?.sheet : undefined;
  const shown = useRef('');
  const show = useRef(showSheet);
  useEffect(() => {
    show.current = showSheet;
  });
  useEffect(() => {
    if (!home || !cells) return;
    const isNew = shown.current !== `${home}!${cells}`;
    shown.current = `${home}!${cells}`;
    const area = parseArea(cells);
    if (home === sheet && area) viewer.setSelection(shortAreaText(withMerges(mergesOn(drawing, sheet), area)));
    if (!isNew) return;
    const first = cells.split(':')[0]!;
    void show.current(home).then(() => viewer.scrollToCell(first, { align: 'nearest' }));
  }, [drawing, viewer, sheet, home, cells]);
}

/** Makes selections of the viewer's clicks and drags, and takes the keys that are dropped on it. Gives the cells under such a key, or under a handle. */
function usePointer(props: SheetOverlayProps, layer: HTMLElement | null): Area | undefined {
  const session = useSession();
  const [hover, setHover] = useState<Area>();
  useEffect(() => {
    const frame = layer?.parentElement;
    if (!frame) return;
    const { drawing, viewer, sheet } = props;
    const choiceOf = async (pointed: Area | undefined, on = sheet): Promise<Choice | undefined> => {
      const area = pointed && meantCells(mergesOn(drawing, on), pointed);
      if (area && drawing.side === 'result') return resultChoice(session, on, area).catch(() => undefined);
      const anchor = area && cellsAnchor(session.map, on, area);
      return anchor && { anchor };
    };
    const takeSelection = async (): Promise<void> => {
      const choice = await choiceOf(selectedArea(viewer));
      if (choice) choose(session, choice);
    };
    const chartUnder = (mouse: MouseEvent): Piece['chart'] => chartAt(props, { x: mouse.clientX, y: mouse.clientY });
    const takeChart = async (chart: NonNullable<Piece['chart']>): Promise<void> => {
      const choice = await choiceOf(chart.cells, chart.sheet);
      if (!choice) return;
      choose(session, choice);
      session.view.update({ notice: CHART_NOTICE });
    };
    const onPress = (event: PointerEvent): void => {
      const { map } = session;
      const { binding: id, edge } = gripAt(event.target) ?? {};
      const gripped = map.binding(id);
      const { target, offsetX, offsetY, button } = event;
      const { clientWidth, clientHeight } = target as Element;
      const isOnScrollbar = !gripped && (offsetX >= clientWidth || offsetY >= clientHeight);
      if (button !== 0 || isOnScrollbar) return;
      const chart = gripped ? undefined : chartUnder(event);
      if (chart) {
        // The viewer would select the cell behind it.
        event.stopPropagation();
        return followPress({ released: () => void takeChart(chart) });
      }
      if (!gripped) return followPress({ released: () => void takeSelection() });
      if (!edge) return choose(session, bindingChoice(map, gripped));
      let reach: Anchor | undefined;
      followPress({
        moved: (mouse) => {
          const cell = cellAt(props, mouse);
          reach = cell ? reachToCell(map, gripped, edge, cell) : reach;
          setHover(parseArea(reach?.cells ?? ''));
        },
        released: () => reach && resize(session, gripped, reach),
        ended: () => setHover(undefined),
      });
    };
    const dropArea = (event: DragEvent): Area | undefined => {
      const cell = cellAt(props, event);
      const selected = selectedArea(viewer);
      const takesAll = session.view.state.dragged?.kind === 'list' && cell && selected && contains(selected, cell);
      return takesAll ? selected : cell;
    };
    const onDragOver = (event: DragEvent): void => {
      if (!session.view.state.dragged) return;
      event.preventDefault();
      setHover(dropArea(event));
    };
    const onDrop = async (event: DragEvent): Promise<void> => {
      const { dragged } = session.view.state;
      if (!dragged) return;
      event.preventDefault();
      setHover(undefined);
      const chart = chartUnder(event);
      const choice = await choiceOf(chart?.cells ?? dropArea(event), chart?.sheet);
      if (choice) drop(session, choice, dragged);
    };
    const listening = new AbortController();
    const { signal } = listening;
    frame.addEventListener('pointerdown', onPress, { signal, capture: true });
    frame.addEventListener('keydown', ({ key }) => key === 'Enter' && void takeSelection(), { signal, capture: true });
    frame.addEventListener('dragenter', onDragOver, { signal });
    frame.addEventListener('dragover', onDragOver, { signal });
    frame.addEventListener('dragleave', () => setHover(undefined), { signal });
    frame.addEventListener('drop', (event) => void onDrop(event), { signal });
    return () => listening.abort();
  }, [session, props, layer]);
  return hover;
}

function SheetOverlay(props: SheetOverlayProps): ReactElement {
  const { drawing, viewer } = props;
  const map = useMap();
  const problems = usePlacedProblems();
  const shown = map.binding(useField(useSession().selection, 'shown'));
  const [layer, setLayer] = useState<HTMLElement | null>(null);
  const hover = usePointer(props, layer);
  const inResult = useResultProblems(props);
  useSelectionShown(props);

  const hovered = hover && boxOfArea(props, hover);
  const marks = drawing.side === 'template' ? templateSheetMarks(map, props, problems, shown) : inResult;
  const { x, y } = cornerOf(props);
  // The buttons of grouped rows and columns lie beside the viewer's canvas.
  const canvas = viewer.canvasElement.getBoundingClientRect();
  const frame = layer?.parentElement!.getBoundingClientRect() ?? canvas;
  const style = { left: canvas.left - frame.left, top: canvas.top - frame.top, clipPath: `inset(${y}px 0 0 ${x}px)` };
  return (
    <div ref={setLayer} className={`marks on-${drawing.side}`} style={style} aria-hidden>
      <Marks marks={hovered ? [...marks, { kind: 'hover', box: hovered }] : marks} length={pixels} />
    </div>
  );
}

/** Sheets whose cells can be pointed at. */
export function SheetEditor(props: Omit<ComponentProps<typeof Sheets>, 'Overlay'>): ReactElement {
  return <Sheets {...props} Overlay={SheetOverlay} />;
}
