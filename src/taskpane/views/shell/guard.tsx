import { Button } from '@fluentui/react-components';
import { Component, type ReactNode } from 'react';
import { t } from '../../text';
import { messageOf } from '../../workers/protocol';
import { EmptyState } from '../parts/empty-state';

/** A view that fails says so in its place, and the rest of the pane, with the author's work, stays. */
export class Guard extends Component<{ readonly children: ReactNode }, { readonly failure?: string }> {
  override state: { readonly failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) };
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return (
      <EmptyState title={t.app.failed} hint={failure}>
        <Button onClick={() => this.setState({ failure: undefined })}>{t.common.retry}</Button>
      </EmptyState>
    );
  }
}
