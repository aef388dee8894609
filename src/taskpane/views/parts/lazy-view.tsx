import { Button } from '@fluentui/react-components';
import { type ComponentType, type ReactElement, useEffect, useState } from 'react';
import { useField } from '../../state/store';
import { t } from '../../text';
import { useWorkbench } from '../context';
import { EmptyState } from './empty-state';

/**
 * A view whose code is fetched when it is first shown. React's `lazy` keeps a failure for good; this one tries again on
 * request, and after a refresh.
 */
export function lazyView<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  waiting: ReactElement | null = null,
): (props: Props) => ReactElement | null {
  let known: { default: ComponentType<Props> } | undefined;
  return function LazyView(props) {
    const version = useField(useWorkbench().evaluation, 'version');
    const [loaded, setLoaded] = useState(known);
    const [hasFailed, setFailed] = useState(false);
    const [attempts, setAttempts] = useState(0);
    useEffect(() => {
      if (!loaded)
        load().then(
          (module) => setLoaded((known = module)),
          () => setFailed(true),
        );
    }, [loaded, version, attempts]);
    if (loaded) return <loaded.default {...props} />;
    if (!hasFailed) return waiting;
    return (
      <EmptyState title={t.app.engineFailed}>
        <Button onClick={() => setAttempts(attempts + 1)}>{t.common.retry}</Button>
      </EmptyState>
    );
  };
}
