import { Tab, TabList } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import type { Drawing } from '../../preview/proof/proof';
import { useField } from '../../state/store';
import { t } from '../../text';
import { WIDE } from '../../theme';
import { useSession } from '../context';

type Side = Drawing['side'];

/** Office shows the template itself. Beside the tabs, a file starts as a template while there is nothing to fill in. */
export function useSide(): Side {
  const { view, host, map } = useSession();
  const [first] = useState<Side>(() => (matchMedia(WIDE).matches && map.bindings.length === 0 ? 'template' : 'result'));
  const chosen = useField(view, 'side');
  return host.office ? 'result' : (chosen ?? first);
}

export function SideSwitch({ side }: { readonly side: Side }): ReactElement | null {
  const { view, host } = useSession();
  if (host.office) return null;
  return (
    <TabList
      className="sides"
      size="small"
      appearance="subtle-circular"
      aria-label={t.page.sides}
      selectedValue={side}
      onTabSelect={(_, { value }) => view.update({ side: value as Side })}
    >
      <Tab value="template">{t.page.template}</Tab>
      <Tab value="result">{t.page.result}</Tab>
    </TabList>
  );
}
