import type { CSSProperties, ReactElement } from 'react';
import type { Box } from '../../preview/layout/box';
import { t } from '../../text';
import type { Mark } from './marks';
import type { Edge } from './resizing';

/** The tab or the handle of a mark, if that is what an event happened on. */
export function gripAt(target: EventTarget | null): { binding: string; edge?: Edge } | undefined {
  const { binding, edge } = (target as HTMLElement).closest<HTMLElement>('[data-binding]')?.dataset ?? {};
  return binding ? { binding, edge: edge as Edge | undefined } : undefined;
}

/** `length` turns a box's numbers into CSS. */
export function Marks({ marks, length }: { marks: readonly Mark[]; length: (units: number) => string }): ReactElement {
  const styleOf = ({ x, y, width, height, turn }: Box): CSSProperties => ({
    left: length(x),
    top: length(y),
    width: length(width),
    height: length(height),
    rotate: turn ? `${turn}deg` : undefined,
  });
  // Marks that share a corner share a row of tabs, so that none hides another.
  const cornerOf = ({ box }: Mark): string => `${Math.round((box.x + box.width) / 8)} ${Math.round(box.y / 8)}`;
  const labelled = marks.filter(({ label }) => label);
  const tabsOf = (mark: Mark): Mark[] => {
    const all = mark.label ? labelled.filter((other) => cornerOf(other) === cornerOf(mark)) : [];
    return all[0] === mark ? all : [];
  };
  return (
    <>
      {marks.map((mark, index) => (
        <div key={index} className={`mark mark-${mark.kind}`} style={styleOf(mark.box)} title={mark.title}>
          {tabsOf(mark).length > 0 && (
            <div
              className={`mark-tabs${mark.room ? ' beside' : ''}`}
              style={{ maxWidth: mark.room && length(mark.room) }}
            >
              {tabsOf(mark).map(({ kind, label, binding }, position) => (
                <span key={position} className={`tab-${kind}`} data-binding={binding?.id}>
                  {label}
                </span>
              ))}
            </div>
          )}
          {mark.handles?.map((edge) => (
            <span
              key={edge}
              className="mark-handle"
              data-binding={mark.binding?.id}
              data-edge={edge}
              title={t.page.handle}
            />
          ))}
        </div>
      ))}
    </>
  );
}
