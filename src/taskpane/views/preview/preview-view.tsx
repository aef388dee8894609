import { Button, MenuButton, Spinner } from '@fluentui/react-components';
import { ArrowDownloadRegular } from '@fluentui/react-icons/svg/arrow-download';
import { OpenRegular } from '@fluentui/react-icons/svg/open';
import { ZoomInRegular } from '@fluentui/react-icons/svg/zoom-in';
import { ZoomOutRegular } from '@fluentui/react-icons/svg/zoom-out';
import { type ReactElement, useCallback, useLayoutEffect, useRef, useState } from 'react';
import { causeOf } from '../../../diagnostics/diagnostic';
import { download } from '../../files';
import { useField, useStore } from '../../state/store';
import { t } from '../../text';
import { useChoice, useMap, useSession } from '../context';
import { PageEditor } from '../page/page-editor';
import { SheetEditor } from '../page/sheet-editor';
import { SideSwitch, useSide } from '../page/side-switch';
import { useDrawing } from '../page/use-drawing';
import { ActionMenu } from '../parts/action-menu';
import { IconButton } from '../parts/icon-button';
import { NoticeBar } from '../parts/notice-bar';
import { ProblemList } from '../parts/problem-list';
import { useProblems } from '../use-problems';
import { NoSlides } from './no-slides';

const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3];

function RouteMenu(): ReactElement {
  const { preview, backend, view } = useSession();
  const route = useField(preview, 'route');
  const connection = useField(backend, 'connection');
  const server = connection && new URL(connection.address).host;
  return (
    <ActionMenu
      actions={[
        { label: t.preview.here, run: () => preview.choose('local') },
        !!server && { label: t.preview.on(server), run: () => preview.choose('backend') },
        { label: server ? t.backend.change : t.backend.connectMore, run: () => view.update({ dialog: 'connect' }) },
      ]}
    >
      <MenuButton className="route" size="small" appearance="subtle" aria-description={t.preview.route}>
        <span>{route === 'backend' && server ? t.preview.on(server) : t.preview.here}</span>
      </MenuButton>
    </ActionMenu>
  );
}

function Outputs(): ReactElement {
  const session = useSession();
  const { preview, host, backend, view } = session;
  const warnOfMissingKeys = async (): Promise<void> => {
    await session.inputs.settled();
    const details = session.inputs.state.warnings.map(causeOf);
    if (details.length > 0) view.update({ notice: { intent: 'warning', message: t.preview.madeWithGaps, details } });
  };
  const save = (deliver: (bytes: Uint8Array, name: string) => unknown): Promise<boolean> =>
    session.attempt(async () => {
      const { bytes, type } = await preview.latest();
      await deliver(bytes, `${t.preview.fileName(host.name)}.${type}`);
      await warnOfMissingKeys();
    });
  const savePdf = async (): Promise<void> => {
    view.update({ notice: { intent: 'info', message: t.preview.makingPdf } });
    download(await preview.pdf(), `${t.preview.fileName(host.name)}.pdf`);
    view.update({ notice: undefined });
    await warnOfMissingKeys();
  };
  const pdf = (): unknown =>
    backend.state.connection ? session.attempt(savePdf) : view.update({ dialog: 'connect', afterConnecting: pdf });
  return (
    <>
      {host.office?.open && (
        <IconButton label={t.preview.open} icon={<OpenRegular />} onClick={() => void save(host.office!.open!)} />
      )}
      <ActionMenu
        actions={[
          { label: t.preview.downloads[useMap().format], run: () => save(download) },
          { label: t.preview.pdf, run: pdf },
        ]}
      >
        <IconButton label={t.preview.download} icon={<ArrowDownloadRegular />} />
      </ActionMenu>
    </>
  );
}

export default function PreviewView({ visible }: { readonly visible: boolean }): ReactElement {
  const session = useSession();
  const { format } = useMap();
  const { busy, failure, downloads, route } = useStore(session.preview);
  const stale = useField(session.evaluation, 'stale');
  const problems = useProblems();
  const [zoom, setZoom] = useState(1);
  const side = useSide();
  const { drawing, pending, failure: unprepared, retry } = useDrawing(side, visible);
  // A viewer that has failed is taken away, and a new one starts with the next file or on request.
  const [failed, setUndrawn] = useChoice<string>(drawing);
  const undrawn = failed ?? unprepared;
  const latest = useRef(setUndrawn);
  useLayoutEffect(() => {
    latest.current = setUndrawn;
  });
  const onFailure = useCallback((message: string) => latest.current(message), []);
  const olderData = session.preview.olderDataCause();
  const step = (by: number): number | undefined => ZOOMS[ZOOMS.indexOf(zoom) + by];

  return (
    <div className="view preview" aria-busy={busy || pending}>
      <div className="row page-tools">
        <SideSwitch side={side} />
        <RouteMenu />
        <div className="grow">{busy && <Spinner size="extra-tiny" delay={300} aria-label={t.preview.busy} />}</div>
        <IconButton
          label={t.preview.zoomOut}
          icon={<ZoomOutRegular />}
          disabledFocusable={!step(-1)}
          onClick={() => setZoom(step(-1)!)}
        />
        <IconButton
          label={t.preview.zoomIn}
          icon={<ZoomInRegular />}
          disabledFocusable={!step(1)}
          onClick={() => setZoom(step(1)!)}
        />
        <Outputs />
      </div>
      {failure && <NoticeBar intent="error" message={failure} />}
      {olderData && <NoticeBar intent="warning" message={`${olderData} ${t.preview.olderPages}`} />}
      {format === 'pptx' && drawing?.side === 'result' && drawing.pieces.length === 0 && <NoSlides />}
      {undrawn && (
        <NoticeBar
          intent="warning"
          message={t.preview.cannotDraw(undrawn)}
          actions={[{ label: t.common.retry, run: unprepared ? retry : () => setUndrawn(undefined) }]}
        />
      )}
      {!drawing || undrawn ? (
        <div className="pages">{!undrawn && !failure && <Spinner size="small" aria-label={t.preview.busy} />}</div>
      ) : format === 'xlsx' ? (
        <SheetEditor {...{ drawing, zoom, onFailure }} />
      ) : (
        <PageEditor {...{ drawing, zoom, format, onFailure }} />
      )}
      {route === 'local' && !downloads && problems.some(({ code }) => code === 'download-failed') && (
        <Button size="small" onClick={() => session.preview.allowDownloads()}>
          {t.preview.allowDownloads}
        </Button>
      )}
      {problems.length > 0 && (
        <details>
          <summary>
            {t.problems.count(problems.length)} {stale && <span className="badge">{t.transform.stale}</span>}
          </summary>
          <ProblemList problems={problems} onGo={(each) => session.goTo(each)} onMend={(each) => session.mend(each)} />
        </details>
      )}
    </div>
  );
}
