import { Spinner, Tab, TabList } from '@fluentui/react-components';
import type { XlsxSheetViewer, XlsxSheetViewerOptions } from '@silurus/ooxml/xlsx';
import { type ComponentType, type ReactElement, useEffect, useRef, useState } from 'react';
import { t } from '../text';
import { messageOf } from '../workers/protocol';
import { bufferOf, viewerOptions } from './paged-document';
import type { Drawing } from './proof/proof';

/** What the sheet on show gives to the layer over it. */
export interface SheetOverlayProps {
  readonly drawing: Drawing;
  readonly viewer: XlsxSheetViewer;
  readonly sheet: string;
  /** Changes whenever the cells move on the screen. */
  readonly moves: number;
  readonly showSheet: (name: string) => Promise<void>;
}

interface SheetsProps {
  readonly drawing: Drawing;
  readonly Overlay: ComponentType<SheetOverlayProps>;
  readonly zoom: number;
  readonly onFailure: (message: string) => void;
}

/** A workbook at its true size is too large for a pane. */
const baseScale = (width: number): number => (width < 480 ? 0.6 : width < 800 ? 0.8 : 1);

async function createViewer(canvas: HTMLCanvasElement, own: XlsxSheetViewerOptions): Promise<XlsxSheetViewer> {
  const options = await viewerOptions();
  const { XlsxSheetViewer } = await import('@silurus/ooxml/xlsx');
  return new XlsxSheetViewer(canvas, { ...options, ...own, enableHyperlinks: false, resizable: false });
}

/** Loads the workbook and goes back to the sheet and the place that were showing. */
async function reload(viewer: XlsxSheetViewer, bytes: Uint8Array): Promise<void> {
  const name = viewer.sheetNames[viewer.sheetIndex];
  const offset = viewer.getViewportOffset();
  await viewer.load(bufferOf(bytes));
  const index = viewer.sheetNames.indexOf(name ?? '');
  if (index < 0) return;
  if (index !== viewer.sheetIndex) await viewer.goToSheet(index);
  await viewer.setViewportOffset(offset);
}

export function Sheets({ drawing, zoom, Overlay, onFailure }: SheetsProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [viewer, setViewer] = useState<XlsxSheetViewer>();
  const [sheets, setSheets] = useState<{ names: string[]; current: number; drawing?: Drawing }>({
    names: [],
    current: 0,
  });
  const [moves, setMoves] = useState(0);

  useEffect(() => {
    // The viewer rearranges the elements around its canvas, so React owns neither.
    const canvas = frame.current!.appendChild(document.createElement('canvas'));
    Object.assign(canvas.style, { width: '100%', height: '100%' });
    const moved = (): void => setMoves((count) => count + 1);
    const watcher = new ResizeObserver(moved);
    watcher.observe(frame.current!);
    const created = createViewer(canvas, { onViewportChange: moved, onScaleChange: moved });
    created.then(setViewer, (error: unknown) => onFailure(messageOf(error)));
    return () => {
      watcher.disconnect();
      created.then((made) => made.destroy()).catch(() => canvas.remove());
    };
  }, [onFailure]);

  useEffect(() => {
    if (!viewer) return;
    let wanted = true;
    queue.current = queue.current
      .then(async () => {
        if (!wanted) return;
        await reload(viewer, drawing.bytes);
        setSheets({ names: viewer.sheetNames, current: viewer.sheetIndex, drawing });
      })
      .catch((error: unknown) => wanted && onFailure(messageOf(error)));
    return () => {
      wanted = false;
    };
  }, [viewer, drawing, onFailure]);

  useEffect(() => {
    if (sheets.names.length > 0) viewer?.setScale(zoom * baseScale(frame.current!.clientWidth));
  }, [viewer, zoom, sheets.names]);

  const showSheet = async (name: string): Promise<void> => {
    const current = sheets.names.indexOf(name);
    if (current < 0 || current === sheets.current) return;
    await viewer?.goToSheet(current).catch((error: unknown) => onFailure(messageOf(error)));
    setSheets((old) => ({ ...old, current }));
  };
  return (
    <div className="sheets" aria-busy={sheets.drawing !== drawing}>
      <div className="sheet-frame">
        <div ref={frame} className="sheet" />
        {!sheets.drawing && <Spinner size="small" aria-label={t.preview.busy} />}
        {viewer && sheets.drawing && (
          <Overlay {...{ viewer, moves, showSheet }} drawing={sheets.drawing} sheet={sheets.names[sheets.current]!} />
        )}
      </div>
      {sheets.names.length > 0 && (
        <TabList
          size="small"
          aria-label={drawing.side === 'template' ? t.page.template : t.preview.pages.xlsx}
          selectedValue={sheets.names[sheets.current]}
          onTabSelect={(_, { value }) => void showSheet(value as string)}
        >
          {sheets.names.map((name) => (
            <Tab key={name} value={name}>
              {name}
            </Tab>
          ))}
        </TabList>
      )}
    </div>
  );
}
