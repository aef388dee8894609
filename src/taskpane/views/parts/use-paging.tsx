import { type ReactElement, useState } from 'react';
import { t } from '../../text';

interface Paging<Item> {
  readonly shown: readonly Item[];
  /** The list's last row, which adds a page. Null once every item is shown. */
  readonly more: ReactElement | null;
}

export function usePaging<Item>(items: readonly Item[], pageSize: number): Paging<Item> {
  const [count, setCount] = useState(pageSize);
  const more =
    items.length > count ? (
      <li>
        <button className="link" onClick={() => setCount(count + pageSize)}>
          {t.common.more(items.length - count)}
        </button>
      </li>
    ) : null;
  return { shown: items.slice(0, count), more };
}
