import { type ReactElement, useEffect, useRef } from 'react';
import type { Target } from '../../../bindings/target';
import { parseArea } from '../../../xlsx/facade';
import type { Anchor, Spot } from '../../selection/spot';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { Choice, Labelled, SettledInput } from '../parts/inputs';

const MOST_SIBLINGS = 200;
const LONGEST_OPTION = 40;

/** The paragraph, in which the author selects words or puts the cursor as they would in Office. */
function Words({ target, anchor }: { readonly target: Target; readonly anchor: Anchor }): ReactElement {
  const { selection } = useSession();
  const area = useRef<HTMLTextAreaElement>(null);
  const text = target.text ?? '';
  const { start, end } = anchor.range ?? { start: 0, end: text.length };
  useEffect(() => area.current!.setSelectionRange(start, end), [start, end, text]);
  return (
    <div className="words">
      {/* A text area shows no selection once it has lost the focus, so the mark is drawn behind it. */}
      <div aria-hidden>
        {text.slice(0, start)}
        <mark>{text.slice(start, end)}</mark>
        {text.slice(end)}{' '}
      </div>
      <textarea
        ref={area}
        aria-label={t.bind.words}
        title={t.bind.words}
        rows={1}
        spellCheck={false}
        inputMode="none"
        value={text}
        // Not read-only, which would take away the cursor keys.
        onBeforeInput={(event) => event.preventDefault()}
        onChange={() => undefined}
        onSelect={({ currentTarget: { selectionStart, selectionEnd } }) => {
          if (selectionStart === start && selectionEnd === end) return;
          selection.choose({ target: target.id, range: { start: selectionStart, end: selectionEnd } });
        }}
      />
    </div>
  );
}

/** How far a choice from the structure reaches: which words, which cells, or how many of its siblings. */
export function Extent({ spot }: { readonly spot: Spot }): ReactElement | null {
  const session = useSession();
  const map = useMap();
  const { selection, host } = session;
  const chosen = useField(selection, 'chosen');
  const { anchor } = spot;
  const target = map.target(anchor.target);
  if (!chosen || !target || (host.office && !target.address.story)) return null;

  if (spot.kind === 'sheet') {
    const choose = (typed: string): void => {
      const cells = typed.trim().toUpperCase().replaceAll('$', '');
      if (!parseArea(cells)) throw new Error(t.bind.notCells(typed));
      selection.choose({ target: target.id, cells });
    };
    return (
      <Labelled label={t.kinds.sheet}>
        <SettledInput value={anchor.cells ?? ''} onChange={(typed) => void session.attempt(() => choose(typed))} />
      </Labelled>
    );
  }

  const siblings = map.children(target.parent);
  const later = siblings.slice(siblings.indexOf(target) + 1).slice(0, MOST_SIBLINGS);
  const runs = spot.bindings.length === 0 && !anchor.range && !host.office && map.format !== 'xlsx';
  const spans = spot.kind === 'slide' || spot.kind === 'text' || (spot.kind === 'row' && map.format === 'docx');
  const nameOf = ({ kind, text, label }: Target): string =>
    ((kind === 'text' && text) || label).slice(0, LONGEST_OPTION);
  return (
    <>
      {spot.kind === 'text' && target.text && !anchor.through && <Words target={target} anchor={anchor} />}
      {runs && spans && later.length > 0 && (
        <Labelled label={t.bind.through}>
          <Choice
            value={anchor.through ?? ''}
            options={[['', t.bind.onlyThis], ...later.map((each) => [each.id, nameOf(each)] as const)]}
            onChange={(through) => selection.choose({ target: target.id, through: through || undefined })}
          />
        </Labelled>
      )}
    </>
  );
}
