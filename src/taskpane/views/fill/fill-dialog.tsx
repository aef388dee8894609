import { Dialog, DialogSurface, Spinner } from '@fluentui/react-components';
import { type ReactElement, useEffect, useState } from 'react';
import { localFiller } from '../../fill/filler';
import { FillingStore } from '../../fill/filling-store';
import { t } from '../../text';
import { documentWorker } from '../../workers/clients';
import { useSession } from '../context';
import { FillView } from './fill-view';

/** The form of the template that is open, as colleagues will have it. Only its button closes it, so that no slip loses the answers. */
export default function FillDialog(): ReactElement {
  const session = useSession();
  const [filling, setFilling] = useState<FillingStore>();
  const close = (): void => session.view.update({ dialog: undefined });
  useEffect(() => {
    const engine = documentWorker();
    let opened: FillingStore | undefined;
    const open = async (): Promise<void> => {
      await session.reading.settled();
      await session.document.settled();
      opened = new FillingStore(await localFiller(engine, session.host.name, await session.copy()), engine);
      setFilling(opened);
    };
    void session.attempt(open).then((isOpen) => isOpen || session.view.update({ dialog: undefined }));
    return () => opened?.close();
  }, [session]);

  if (!filling) return <Spinner className="opening" size="small" aria-label={t.fill.opening} />;
  return (
    <Dialog open>
      <DialogSurface className="fill-dialog" aria-label={t.fill.title}>
        <FillView filling={filling} onOpen={session.host.office?.open} onClose={close} />
      </DialogSurface>
    </Dialog>
  );
}
