import { Tab, TabList } from '@fluentui/react-components';
import { lazy, type ReactElement, Suspense, useState } from 'react';
import { useField } from '../../state/store';
import type { TabName } from '../../state/workbench';
import { t } from '../../text';
import { useSession } from '../context';

const CalculationsView = lazy(() => import(/* webpackChunkName: "calculate" */ './calculations-view'));

/** The calculations, and one step further in the transform. Each keeps its place while the other is on show. */
export function CalculateView({ transform }: { readonly transform: ReactElement }): ReactElement {
  const { view } = useSession();
  const showsTransform = useField(view, 'tab') === 'transform';
  const [hasShown, setHasShown] = useState(false);
  if (showsTransform && !hasShown) setHasShown(true);
  return (
    <>
      <TabList
        className="levels parts"
        size="small"
        appearance="subtle-circular"
        aria-label={t.calculate.parts}
        selectedValue={showsTransform ? 'transform' : 'calculate'}
        onTabSelect={(_, { value }) => view.update({ tab: value as TabName })}
      >
        <Tab value="calculate">{t.calculate.calculations}</Tab>
        <Tab value="transform">{t.tabs.transform}</Tab>
      </TabList>
      <div className="view calculations" hidden={showsTransform}>
        <Suspense>
          <CalculationsView />
        </Suspense>
      </div>
      <div className="panel" hidden={!showsTransform}>
        {hasShown && transform}
      </div>
    </>
  );
}
