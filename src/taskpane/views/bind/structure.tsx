import { DismissRegular } from '@fluentui/react-icons/svg/dismiss';
import { type ReactElement, useState } from 'react';
import type { Target } from '../../../bindings/target';
import { typesFor } from '../../selection/spot';
import { t } from '../../text';
import { useMap, useSession } from '../context';
import { PointHint } from '../page/point-hint';
import { IconButton } from '../parts/icon-button';
import { SearchBox } from '../parts/inputs';
import { Tree, type TreeRow } from '../parts/tree';

const PAGE = 200;
/** With so few things at the top, all of them are open from the start. */
const FEW = 4;

/** The document as a tree, to choose from where nothing can be selected. */
export function Structure({ onDone }: { readonly onDone?: () => void }): ReactElement {
  const { selection } = useSession();
  const map = useMap();
  const [search, setSearch] = useState('');
  const [pages, setPages] = useState<Readonly<Record<string, number>>>({});
  const chosen = selection.state.chosen?.target;
  const trail = map.lineage(map.target(chosen)?.parent);

  const rowOf = (target: Target, depth: number, label: string): TreeRow => {
    const bound = map.bindingsOn(target.id).map(({ key }) => key);
    const heading =
      target.kind === 'slide'
        ? map.descendants(target.id).find(({ kind, text }) => kind === 'text' && text?.trim())?.text
        : undefined;
    const about = bound.join(', ') || heading;
    const choose = (): void => {
      selection.choose({ target: target.id });
      onDone?.();
    };
    return {
      id: target.id,
      depth,
      label,
      selected: target.id === chosen,
      detail: about && <span className="value about">{about}</span>,
      choose: typesFor(map.format, target.kind).length > 0 ? choose : undefined,
    };
  };
  const labelOf = ({ kind, text, label }: Target): string =>
    (kind === 'text' && map.format !== 'xlsx' && text?.trim()) || label;

  const branch = (parent: string | undefined, depth: number, shownPages: number): TreeRow[] => {
    const children = map.children(parent).filter(({ address }) => !address.cells);
    const rows = children.slice(0, shownPages * PAGE).flatMap((target): TreeRow[] => {
      const row = rowOf(target, depth, labelOf(target));
      const inner = map.children(target.id).filter(({ address }) => !address.cells);
      if (inner.length === 0) return [row];
      // A paragraph that holds only pictures or charts is those.
      if (target.kind === 'text' && !target.text?.trim() && map.bindingsOn(target.id).length === 0)
        return branch(target.id, depth, 1);
      // A box with one line of text is that line.
      const [only] = inner;
      if (
        inner.length === 1 &&
        only!.kind === 'text' &&
        map.children(only!.id).length === 0 &&
        target.kind !== 'story' &&
        target.kind !== 'sheet'
      ) {
        const bound = map.bindingsOn(target.id).length > 0 || !only!.text?.trim();
        return [bound ? row : rowOf(only!, depth, labelOf(only!))];
      }
      const opensItself =
        ['section', 'shape'].includes(target.kind) ||
        target === map.targets[0] ||
        (children.length <= FEW && (target.kind === 'slide' || (target.kind === 'story' && depth === 0)));
      const count = pages[target.id] ?? Number(opensItself || trail.includes(target));
      const toggle = (): void => setPages({ ...pages, [target.id]: Number(count === 0) });
      return [{ ...row, open: count > 0, toggle }, ...branch(target.id, depth + 1, count)];
    });
    const rest = children.length - shownPages * PAGE;
    if (rest <= 0 || shownPages === 0) return rows;
    const choose = (): void => setPages({ ...pages, [parent ?? '']: shownPages + 1 });
    return [...rows, { id: `${parent} more`, depth, label: t.common.more(rest), choose }];
  };

  const wanted = search.trim().toLowerCase();
  const rows = wanted
    ? map.targets
        .filter((target) => labelOf(target).toLowerCase().includes(wanted))
        .slice(0, PAGE)
        .map((target) => ({
          ...rowOf(target, 0, labelOf(target)),
          detail: <span className="value about">{target.place}</span>,
        }))
    : branch(undefined, 0, pages[''] ?? 1);

  return (
    <div className="view bind">
      <header className="spot">
        <h2 className="grow">{t.bind.chooseTitle}</h2>
        {onDone && <IconButton label={t.common.close} icon={<DismissRegular />} onClick={onDone} />}
      </header>
      <SearchBox label={t.bind.searchDocument} value={search} onChange={setSearch} />
      {rows.length > 0 ? <Tree label={t.bind.structure} rows={rows} /> : <p className="hint">{t.common.noMatch}</p>}
      <PointHint />
    </div>
  );
}
