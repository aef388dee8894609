import { type ComponentProps, type DragEvent, type ReactElement, useMemo, useState } from 'react';
import { Pages } from '../../preview/pages';
import { useField } from '../../state/store';
import { useSession } from '../context';
import { PageOverlay, PointerContext } from './page-overlay';
import { PagePointer } from './page-pointer';

/** Slides or pages that can be pointed at. */
export function PageEditor(props: Omit<ComponentProps<typeof Pages>, 'Overlay' | 'wanted'>): ReactElement {
  const session = useSession();
  const { selection, view } = session;
  const [pointer] = useState(() => new PagePointer(session));
  const moves = useField(selection, 'moves');
  const wanted = useMemo(() => {
    const { chosen } = selection.state;
    return moves > 0 && chosen && chosen !== pointer.made ? { id: chosen.target } : undefined;
  }, [selection, pointer, moves]);

  const onDrag = (event: DragEvent): void => {
    const { dragged } = view.state;
    if (!dragged) return;
    event.preventDefault();
    if (event.type === 'drop') pointer.drop(event, dragged);
    else pointer.dragOver(event, dragged);
  };
  return (
    <div
      className="page-editor"
      onPointerDown={({ nativeEvent, currentTarget }) =>
        pointer.press(nativeEvent, currentTarget.querySelector('.pages')!)
      }
      onPointerMove={(event) => pointer.move(event, event.target)}
      onPointerLeave={() => pointer.leave()}
      onClick={({ nativeEvent }) => pointer.click(nativeEvent)}
      onDragEnter={onDrag}
      onDragOver={onDrag}
      onDragLeave={() => pointer.leave()}
      onDrop={onDrag}
    >
      <PointerContext value={pointer}>
        <Pages {...props} Overlay={PageOverlay} wanted={wanted} />
      </PointerContext>
    </div>
  );
}
