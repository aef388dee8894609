import type { ReactElement, ReactNode } from 'react';

interface EmptyStateProps {
  readonly title: string;
  readonly hint?: string;
  /** What the author can do about it. */
  readonly children?: ReactNode;
}

export function EmptyState({ title, hint, children }: EmptyStateProps): ReactElement {
  return (
    <div className="empty">
      <h2>{title}</h2>
      {hint && <p>{hint}</p>}
      {children && <div className="row wrap">{children}</div>}
    </div>
  );
}
