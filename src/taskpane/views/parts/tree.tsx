import { ChevronDownRegular } from '@fluentui/react-icons/svg/chevron-down';
import { ChevronRightRegular } from '@fluentui/react-icons/svg/chevron-right';
import {
  type DragEvent,
  Fragment,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  useEffect,
  useId,
  useRef,
  useState,
} from 'react';

export interface TreeRow {
  readonly id: string;
  readonly depth: number;
  readonly label: string;
  readonly detail?: ReactNode;
  /** Shown above it, where a group of rows begins. */
  readonly heading?: string;
  /** Absent when it holds nothing. */
  readonly open?: boolean;
  readonly selected?: boolean;
  /** Absent when it cannot be chosen: a click then opens or closes it. */
  readonly choose?: () => void;
  readonly toggle?: () => void;
  /** Absent when it cannot be dragged. */
  readonly drag?: (event: DragEvent) => void;
}

interface TreeProps {
  readonly label: string;
  readonly rows: readonly TreeRow[];
  /** The row under the pointer or the keyboard. */
  readonly onPoint?: (id: string) => void;
}

const INDENT = 14;

/** A tree of rows that are flattened already. It is one tab stop, with the keys of the ARIA tree pattern. */
export function Tree({ label, rows, onPoint }: TreeProps): ReactElement {
  const prefix = useId();
  const [activeId, setActiveId] = useState<string>();
  const active = Math.max(
    0,
    rows.findIndex(({ id, selected }) => (activeId ? id === activeId : selected)),
  );

  const selectedId = rows.find(({ selected }) => selected)?.id;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    box.current!.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [selectedId]);

  const move = (index: number): void => {
    const row = rows[index];
    if (!row) return;
    setActiveId(row.id);
    onPoint?.(row.id);
    document.getElementById(prefix + index)?.scrollIntoView({ block: 'nearest' });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const row = rows[active];
    if (!row) return;
    const act = row.choose ?? row.toggle;
    const parent = (): void => move(rows.findLastIndex(({ depth }, index) => index < active && depth < row.depth));
    const keys: Record<string, (() => void) | undefined> = {
      ArrowDown: () => move(active + 1),
      ArrowUp: () => move(active - 1),
      Home: () => move(0),
      End: () => move(rows.length - 1),
      ArrowRight: row.open === false ? row.toggle : row.open ? () => move(active + 1) : undefined,
      ArrowLeft: row.open ? row.toggle : parent,
      Enter: act,
      ' ': act,
    };
    if (!(event.key in keys)) return;
    event.preventDefault();
    keys[event.key]?.();
  };

  return (
    <div
      ref={box}
      className="tree"
      role="tree"
      aria-label={label}
      aria-activedescendant={prefix + active}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      {rows.map((row, index) => (
        <Fragment key={row.id}>
          {row.heading && (
            <div className="tree-heading" aria-hidden>
              {row.heading}
            </div>
          )}
          <div
            id={prefix + index}
            role="treeitem"
            aria-level={row.depth + 1}
            aria-expanded={row.open}
            aria-selected={row.selected ?? false}
            aria-description={row.heading}
            className={`tree-row${index === active ? ' active' : ''}${row.choose ? '' : ' unfit'}`}
            style={{ paddingInlineStart: 4 + Math.min(row.depth, 8) * INDENT }}
            draggable={row.drag !== undefined}
            onDragStart={row.drag}
            onPointerEnter={() => onPoint?.(row.id)}
            onClick={({ target }) => {
              setActiveId(row.id);
              const onTwisty = row.open !== undefined && (target as Element).closest('.twisty');
              (onTwisty ? row.toggle : (row.choose ?? row.toggle))?.();
            }}
          >
            <span className="twisty">
              {row.open !== undefined && (row.open ? <ChevronDownRegular /> : <ChevronRightRegular />)}
            </span>
            <span className="name" title={row.label}>
              {row.label}
            </span>{' '}
            {row.detail}
          </div>
        </Fragment>
      ))}
    </div>
  );
}
