import { Checkbox } from '@fluentui/react-components';
import { Fragment, type ReactElement } from 'react';
import type { Review } from '../../state/publisher';
import { t } from '../../text';
import { NoticeBar } from '../parts/notice-bar';
import { ChangesView } from './changes-view';
import { authorOf } from './version-list';

/** Something that is published only once the author has ticked its `consent`. */
interface Risk {
  readonly message: string;
  readonly details?: readonly string[];
  readonly consent: string;
}

export function risksOf({ release, outlook: { conflict, latest }, faults }: Review): Risk[] {
  const risks: Risk[] = [];
  if (conflict && latest) {
    const message =
      conflict === 'foreign' ? t.publish.taken(release.id) : t.publish.newer(latest.version, authorOf(latest));
    risks.push({ message, consent: t.publish.addVersion });
  }
  if (faults.length > 0) risks.push({ message: t.publish.broken, details: faults, consent: t.publish.anyway });
  return risks;
}

interface ReviewViewProps {
  readonly review: Review;
  readonly consents: readonly string[];
  readonly onConsents: (consents: readonly string[]) => void;
}

export function ReviewView({ review, consents, onConsents }: ReviewViewProps): ReactElement {
  const { release, outlook } = review;
  const isNewStage = !outlook.audiences.some(({ stage }) => stage);
  const toggle = (consent: string): void =>
    onConsents(consents.includes(consent) ? consents.filter((each) => each !== consent) : [...consents, consent]);
  return (
    <>
      {isNewStage && (
        <NoticeBar
          intent="info"
          message={outlook.latest ? t.publish.newStage(release.stage) : t.publish.newTemplate(release.id)}
        />
      )}
      {outlook.audiences.map((audience) => (
        <ChangesView key={audience.version} {...audience} />
      ))}
      {risksOf(review).map(({ consent, ...notice }) => (
        <Fragment key={consent}>
          <NoticeBar intent="warning" {...notice} />
          <Checkbox label={consent} checked={consents.includes(consent)} onChange={() => toggle(consent)} />
        </Fragment>
      ))}
    </>
  );
}
