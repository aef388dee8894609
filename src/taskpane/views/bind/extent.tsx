import { Input } from '@fluentui/react-components';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import type { Target, TextRange } from '../../../bindings/target';
import { holdsRange, tagsOf } from '../../../bindings/text-ranges';
import { cellsTyped } from '../../selection/sheet-spot';
import type { Anchor, Spot } from '../../selection/spot';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { Choice, Labelled } from '../parts/inputs';

const MOST_SIBLINGS = 200;
const LONGEST_OPTION = 40;

/** A target as one of a list's options: its id, and what it is called. */
export function siblingOption({ id, kind, text, label }: Target): readonly [string, string] {
  return [id, ((kind === 'text' && text?.trim()) || label).slice(0, LONGEST_OPTION)];
}

/** The text in stretches, each marked as selected, as bound, or both. */
function marked(text: string, selected: TextRange, bound: readonly TextRange[]): ReactElement[] {
  const cuts = [...new Set([0, text.length, ...[selected, ...bound].flatMap(({ start, end }) => [start, end])])];
  return cuts
    .sort((a, b) => a - b)
    .flatMap((start, index) => {
      const stretch = { start, end: cuts[index + 1] ?? start };
      const Tag = holdsRange(selected, stretch) ? 'mark' : 'span';
      const isCursor = selected.start === start && selected.end === start;
      const words = (
        <Tag key={start} className={bound.some((range) => holdsRange(range, stretch)) ? 'bound' : undefined}>
          {text.slice(start, stretch.end)}
        </Tag>
      );
      return [...(isCursor ? [<mark key="cursor" />] : []), ...(stretch.end > start ? [words] : [])];
    });
}

/** The paragraph, in which the author selects words or puts the cursor as they would in Office. */
function Words({ target, spot, chosen }: { target: Target; spot: Spot; chosen: Anchor }): ReactElement {
  const { selection } = useSession();
  const map = useMap();
  const area = useRef<HTMLTextAreaElement>(null);
  const text = target.text ?? '';
  const whole = { start: 0, end: text.length };
  const own = chosen.target === target.id ? chosen.range : undefined;
  const { start, end } = own ?? whole;
  useEffect(() => {
    const box = area.current!;
    // Setting a selection forgets which way it runs, so the author's own is left alone.
    if (box.selectionStart !== start || box.selectionEnd !== end) box.setSelectionRange(start, end);
  }, [start, end, text]);
  const inLine = map.bindingsOn(target.id).filter(({ range }) => range);
  const values = inLine.filter((binding) => !map.scopes.typeOf(binding).wraps);
  const shown = spot.bindings.find((binding) => values.includes(binding))?.range ?? spot.anchor.range ?? whole;
  const bound = [...values.map(({ range }) => range!), ...tagsOf(text, map.format)];
  return (
    <>
      <div className="words">
        {/* A text area shows no selection once it has lost the focus, so the marks are drawn behind it. */}
        <div aria-hidden>{marked(text, shown, bound)} </div>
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
      {inLine.length > (spot.bindings.some((binding) => inLine.includes(binding)) ? 1 : 0) && (
        <div className="row wrap in-line" role="group" aria-label={t.bind.inLine}>
          {inLine.map((binding) => (
            <button
              key={binding.id}
              className="link"
              onClick={() => selection.choose({ target: target.id, range: binding.range }, binding.id)}
            >
              {binding.key}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

/** It follows each address as it is typed, so that nothing moves when the author goes on to click a key. */
function Cells({ sheet, cells }: { readonly sheet: string; readonly cells: string }): ReactElement {
  const { selection, view } = useSession();
  const [typed, setTyped] = useState<string>();
  const type = (text: string): void => {
    setTyped(text);
    const address = cellsTyped(text);
    if (address) selection.choose({ target: sheet, cells: address });
  };
  const settle = (): void => {
    const message = typed !== undefined && !cellsTyped(typed) ? t.bind.notCells(typed) : undefined;
    if (message) view.update({ notice: { intent: 'error', message } });
    setTyped(undefined);
  };
  return (
    <Labelled label={t.kinds.sheet}>
      <Input
        size="small"
        value={typed ?? cells}
        onChange={(_, { value }) => type(value)}
        onBlur={settle}
        onKeyDown={({ key }) => key === 'Enter' && settle()}
      />
    </Labelled>
  );
}

/** How far a choice from the structure reaches: which words, which cells, or how many of its siblings. */
export function Extent({ spot }: { readonly spot: Spot }): ReactElement | null {
  const { selection, host } = useSession();
  const map = useMap();
  const chosen = useField(selection, 'chosen');
  const { anchor, kind } = spot;
  const target = map.target(anchor.target);
  if (!chosen || !target || (host.office && !target.address.story)) return null;
  if (kind === 'sheet') return <Cells sheet={target.id} cells={anchor.cells ?? ''} />;

  const siblings = kind === 'slide' ? map.targets.filter((each) => each.kind === kind) : map.children(target.parent);
  const later = siblings.slice(siblings.indexOf(target) + 1).slice(0, MOST_SIBLINGS);
  // A repeat that is there shows its own reach.
  const isRepeated = spot.bindings.some((binding) => map.scopes.typeOf(binding).opens && map.extentOf(binding));
  const spans = kind === 'slide' || kind === 'text' || (kind === 'row' && map.format === 'docx');
  return (
    <>
      {kind === 'text' && target.text && !anchor.through && <Words target={target} spot={spot} chosen={chosen} />}
      {spans && !isRepeated && !host.office && map.format !== 'xlsx' && later.length > 0 && (
        <Labelled label={t.bind.through}>
          <Choice
            value={anchor.through ?? ''}
            options={[['', t.bind.onlyThis], ...later.map(siblingOption)]}
            onChange={(through) => selection.choose({ target: target.id, through: through || undefined })}
          />
        </Labelled>
      )}
    </>
  );
}
