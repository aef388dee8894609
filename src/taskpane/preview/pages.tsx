import { Spinner } from '@fluentui/react-components';
import {
  type ComponentType,
  type ReactElement,
  type RefObject,
  type UIEvent,
  useEffect,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { t } from '../text';
import { messageOf } from '../workers/protocol';
import type { Placed } from './layout/letters';
import { openDeck, openPages, type PagedDocument } from './paged-document';
import type { Drawing } from './proof/proof';

/** What a page that is in sight gives to the layer over it. */
export interface OverlayProps {
  readonly drawing: Drawing;
  readonly layout: readonly Placed[];
}

interface PagesProps {
  readonly drawing: Drawing;
  readonly format: 'pptx' | 'docx';
  /** 1 fits a page to the width. */
  readonly zoom: number;
  readonly Overlay: ComponentType<OverlayProps>;
  /** Each new one of these brings the page of its piece into sight. */
  readonly wanted?: { readonly id: string };
  readonly onFailure: (message: string) => void;
}

interface PageProps extends Pick<PagesProps, 'Overlay'> {
  readonly document: PagedDocument;
  readonly index: number;
  readonly width: number;
  readonly label: string;
  readonly scroller: RefObject<HTMLElement | null>;
}

const MARGINS = 24;

function Page({ document, index, width, label, scroller, Overlay }: PageProps): ReactElement {
  const frame = useRef<HTMLElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const [visible, setVisible] = useState(false);
  const [text, setText] = useState('');
  const [failure, setFailure] = useState<string>();
  const [placed, setPlaced] = useState<OverlayProps & { width: number }>();

  useEffect(() => {
    const watcher = new IntersectionObserver((entries) => setVisible(entries.at(-1)!.isIntersecting), {
      root: scroller.current,
      rootMargin: '100px',
    });
    watcher.observe(frame.current!);
    return () => watcher.disconnect();
  }, [scroller]);

  useEffect(() => {
    if (!visible) return;
    let wanted = true;
    const draw = async (): Promise<void> => {
      const { picture, text: words, layout } = await document.draw(index, width);
      const found = await layout();
      if (!wanted || !canvas.current) return picture.close();
      Object.assign(canvas.current, { width: picture.width, height: picture.height });
      canvas.current.getContext('bitmaprenderer')?.transferFromImageBitmap(picture);
      setText(words);
      setPlaced({ drawing: document.drawing, layout: found, width });
      setFailure(undefined);
    };
    draw().catch((error: unknown) => wanted && setFailure(messageOf(error)));
    return () => {
      wanted = false;
    };
  }, [document, index, visible, width]);

  // The old picture stays until the new one is ready, and a page out of sight holds no pixels.
  return (
    <figure
      ref={frame}
      aria-busy={visible && !failure && (placed?.drawing !== document.drawing || placed.width !== width)}
      className="page"
      aria-label={label}
      style={{ width, height: width / document.ratios[index]! }}
    >
      {visible && <canvas ref={canvas}>{text}</canvas>}
      {visible && placed && <Overlay {...placed} />}
      {failure && <p className="page-failure">{t.preview.cannotDraw(failure)}</p>}
      <figcaption>{index + 1}</figcaption>
    </figure>
  );
}

/** Opens one document at a time, always the newest, so that fast typing does not pile up workers. */
function useDocument({ drawing, format, onFailure }: PagesProps): PagedDocument | undefined {
  const [document, setDocument] = useState<PagedDocument>();
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const closed = useRef(false);
  useEffect(() => () => void (closed.current = true), []);
  useEffect(() => {
    let wanted = true;
    queue.current = queue.current
      .then(async () => {
        if (!wanted) return;
        const opened = await (format === 'pptx' ? openDeck : openPages)(drawing);
        // Even if a newer one is waiting: it is newer than the one on show.
        if (closed.current) opened.close();
        else setDocument(opened);
      })
      .catch((error: unknown) => wanted && onFailure(messageOf(error)));
    return () => {
      wanted = false;
    };
  }, [drawing, format, onFailure]);
  useEffect(() => () => document?.close(), [document]);
  return document;
}

export function Pages(props: PagesProps): ReactElement {
  const { format, zoom, Overlay, wanted, drawing } = props;
  const document = useDocument(props);
  const scroller = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(0);

  useEffect(() => {
    // A hidden tab has no width; the pages keep theirs, and with it the reader's place.
    const watcher = new ResizeObserver(([entry]) => setRoom((old) => Math.floor(entry!.contentRect.width) || old));
    watcher.observe(scroller.current!);
    return () => watcher.disconnect();
  }, []);

  const width = Math.round((room - MARGINS) * zoom);
  /** How far down the reader is, as a share of the whole, which holds when the pages change their size. */
  const place = useRef(0);
  useLayoutEffect(() => {
    const box = scroller.current!;
    if (place.current > 0) box.scrollTop = place.current * box.scrollHeight - box.clientHeight / 2;
  }, [width]);
  const onScroll = ({ currentTarget: { scrollTop, scrollHeight, clientHeight } }: UIEvent): void => {
    if (clientHeight > 0) place.current = scrollTop && (scrollTop + clientHeight / 2) / scrollHeight;
  };
  const shown = useRef<PagesProps['wanted']>(undefined);
  useEffect(() => {
    if (!wanted || shown.current === wanted || document?.drawing.side !== 'template') return;
    shown.current = wanted;
    const show = (index: number | undefined): void =>
      scroller.current?.querySelectorAll('.page')[index ?? -1]?.scrollIntoView({ block: 'nearest' });
    // A document that was closed meanwhile gives no answer.
    document.pageOf(wanted.id).then(show, () => undefined);
  }, [document, wanted]);
  return (
    <div
      ref={scroller}
      className="pages"
      aria-busy={document?.drawing !== drawing}
      onScroll={onScroll}
      role="group"
      aria-label={drawing.side === 'template' ? t.page.template : t.preview.pages[format]}
      tabIndex={0}
    >
      {!document && <Spinner size="small" aria-label={t.preview.busy} />}
      {width > 0 &&
        document?.ratios.map((_, index) => (
          <Page
            key={index}
            {...{ document, index, width, scroller, Overlay }}
            label={t.preview.page[format](index + 1)}
          />
        ))}
    </div>
  );
}
