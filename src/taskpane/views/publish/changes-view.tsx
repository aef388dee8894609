import type { ReactElement } from 'react';
import type { Audience } from '../../backend/publishing';
import { t } from '../../text';
import { NoticeBar } from '../parts/notice-bar';

/** What changes for the programs that leave one version for another. */
export function ChangesView({ stage, version, changes }: Audience): ReactElement {
  const { read, required, dropped, retyped, format, compared } = changes;
  const words = t.publish.changes;
  const details = [
    ...(required.length > 0 ? [words.required(required)] : []),
    ...(read.length > 0 ? [words.read(read)] : []),
    ...retyped.map(({ key, from, to }) => words.retyped(key, from, to)),
    ...(format ? [words.format(format.from, format.to)] : []),
    ...(compared ? [] : [words.unknown]),
  ];
  const intent = details.length > 0 ? 'warning' : 'info';
  if (dropped.length > 0) details.push(words.dropped(dropped));
  if (details.length === 0) details.push(words.none);
  return <NoticeBar intent={intent} message={words.audience(stage, version)} details={details} />;
}
