import { FluentProvider } from '@fluentui/react-components';
import { type ReactElement, type ReactNode, Suspense, useEffect } from 'react';
import { THEMES, type Tone, useTone } from '../../theme';
import { Guard } from './guard';

export function Themed({
  officeTone = () => undefined,
  children,
}: {
  officeTone?(): Tone | undefined;
  readonly children: ReactNode;
}): ReactElement {
  const tone = useTone(officeTone);
  useEffect(() => {
    document.documentElement.dataset.tone = tone;
  }, [tone]);
  return (
    <FluentProvider theme={THEMES[tone]}>
      <Guard>
        <Suspense>{children}</Suspense>
      </Guard>
    </FluentProvider>
  );
}
