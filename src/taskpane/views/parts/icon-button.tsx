import { Button, type ButtonProps, Tooltip } from '@fluentui/react-components';
import { CheckmarkRegular } from '@fluentui/react-icons/svg/checkmark';
import { CopyRegular } from '@fluentui/react-icons/svg/copy';
import { type ReactElement, type Ref, useEffect, useState } from 'react';
import { copyText } from '../../files';
import { t } from '../../text';

type IconButtonProps = ButtonProps & {
  readonly label: string;
  /** Where its tooltip goes, if above it would cover something. */
  readonly tip?: 'before';
  readonly ref?: Ref<HTMLButtonElement>;
};

const CONFIRM_MS = 1500;

export function IconButton({ label, tip, ...rest }: IconButtonProps): ReactElement {
  return (
    <Tooltip content={label} relationship="label" positioning={tip ?? 'above'}>
      <Button appearance="subtle" size="small" {...rest} />
    </Tooltip>
  );
}

export function CopyButton({ text, label }: { readonly text: string; readonly label: string }): ReactElement {
  const [copied, setCopied] = useState(false);
  useEffect(() => {
    const timer = setTimeout(() => setCopied(false), CONFIRM_MS);
    return () => clearTimeout(timer);
  }, [copied]);
  return (
    <IconButton
      label={copied ? t.common.copied : label}
      icon={copied ? <CheckmarkRegular /> : <CopyRegular />}
      onClick={async () => setCopied(await copyText(text))}
    />
  );
}
