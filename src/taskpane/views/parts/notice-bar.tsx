import { Button } from '@fluentui/react-components';

import { DismissRegular } from '@fluentui/react-icons/svg/dismiss';
import { ErrorCircleFilled } from '@fluentui/react-icons/svg/error-circle';
import { InfoFilled } from '@fluentui/react-icons/svg/info';
import { WarningFilled } from '@fluentui/react-icons/svg/warning';
import type { ReactElement } from 'react';
import type { Notice } from '../../state/workbench';
import { t } from '../../text';
import { IconButton } from './icon-button';

const ICONS = { error: ErrorCircleFilled, warning: WarningFilled, info: InfoFilled };

export function IntentIcon({ intent }: Pick<Notice, 'intent'>): ReactElement {
  const Icon = ICONS[intent];
  return <Icon className={`intent ${intent}`} aria-label={t.common.intents[intent]} />;
}

export function NoticeBar({
  intent,
  message,
  details,
  actions,
  onDismiss,
}: Notice & { onDismiss?(): void }): ReactElement {
  return (
    <div className={`notice ${intent}`} role={intent === 'info' ? 'status' : 'alert'}>
      <IntentIcon intent={intent} />
      <div className="grow">
        <p>{message}</p>
        {details && (
          <ul tabIndex={0}>
            {details.map((detail, index) => (
              <li key={index}>{detail}</li>
            ))}
          </ul>
        )}
        {actions?.map(({ label, run }) => (
          <Button key={label} size="small" onClick={() => void run()}>
            {label}
          </Button>
        ))}
      </div>
      {onDismiss && <IconButton label={t.common.dismiss} icon={<DismissRegular />} onClick={onDismiss} />}
    </div>
  );
}
