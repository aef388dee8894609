import { Tab, TabList } from '@fluentui/react-components';
import type { XlsxSheetViewer } from '@silurus/ooxml/xlsx';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { t } from '../text';
import { messageOf } from '../workers/protocol';
import { bufferOf, viewerOptions } from './paged-document';

interface SheetsProps {
  readonly bytes: Uint8Array;
  readonly zoom: number;
  readonly onFailure: (message: string) => void;
}

/** A workbook at its true size is too large for a pane. */
const baseScale = (width: number): number => (width < 480 ? 0.6 : 0.8);

async function createViewer(canvas: HTMLCanvasElement): Promise<XlsxSheetViewer> {
  const options = await viewerOptions();
  const { XlsxSheetViewer } = await import('@silurus/ooxml/xlsx');
  return new XlsxSheetViewer(canvas, { ...options, enableHyperlinks: false, resizable: false });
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

export function Sheets({ bytes, zoom, onFailure }: SheetsProps): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const [viewer, setViewer] = useState<XlsxSheetViewer>();
  const [sheets, setSheets] = useState({ names: [] as string[], current: 0 });

  useEffect(() => {
    // The viewer rearranges the elements around its canvas, so React owns neither.
    const canvas = frame.current!.appendChild(document.createElement('canvas'));
    Object.assign(canvas.style, { width: '100%', height: '100%' });
    const created = createViewer(canvas);
    created.then(setViewer, (error: unknown) => onFailure(messageOf(error)));
    return () => void created.then((made) => made.destroy()).catch(() => canvas.remove());
  }, [onFailure]);

  useEffect(() => {
    if (!viewer) return;
    let wanted = true;
    queue.current = queue.current
      .then(async () => {
        if (!wanted) return;
        await reload(viewer, bytes);
        setSheets({ names: viewer.sheetNames, current: viewer.sheetIndex });
      })
      .catch((error: unknown) => wanted && onFailure(messageOf(error)));
    return () => {
      wanted = false;
    };
  }, [viewer, bytes, onFailure]);

  useEffect(() => {
    if (sheets.names.length > 0) viewer?.setScale(zoom * baseScale(frame.current!.clientWidth));
  }, [viewer, zoom, sheets.names]);

  const show = (index: number): void => {
    setSheets({ ...sheets, current: index });
    viewer?.goToSheet(index).catch((error: unknown) => onFailure(messageOf(error)));
  };
  return (
    <div className="sheets">
      <div ref={frame} className="sheet" />
      {sheets.names.length > 0 && (
        <TabList
          size="small"
          aria-label={t.preview.pages.xlsx}
          selectedValue={sheets.current}
          onTabSelect={(_, { value }) => show(value as number)}
        >
          {sheets.names.map((name, index) => (
            <Tab key={name} value={index}>
              {name}
            </Tab>
          ))}
        </TabList>
      )}
    </div>
  );
}
