import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import type { PublishedVersion, VersionHistory } from '../../backend/library';
import { t } from '../../text';

export const authorOf = ({ created_by: key }: PublishedVersion): string =>
  key ? t.library.key(key.id, key.name) : t.library.unknownKey;

interface VersionListProps {
  readonly history: VersionHistory;
  /** The address of a stage's form, or of the latest version's. */
  readonly formOf: (stage?: string) => string;
  readonly onOpen: (version: PublishedVersion) => void;
  readonly onMove: (stage: string) => void;
}

function FormLink({ address, name }: { readonly address: string; readonly name: string }): ReactElement {
  return (
    <Button as="a" size="small" href={address} target="_blank" rel="opener" aria-label={t.fill.of(name)}>
      {t.fill.title}
    </Button>
  );
}

/** A template's stages and versions. */
export function VersionList({ history, formOf, onOpen, onMove }: VersionListProps): ReactElement {
  const stages = Object.entries(history.stages);
  return (
    <>
      {stages.length > 0 && (
        <ul className="history" aria-label={t.library.stages}>
          {stages.map(([stage, version]) => (
            <li key={stage} className="row">
              <strong className="grow">{t.library.stageAt(stage, version)}</strong>
              <FormLink address={formOf(stage)} name={stage} />
              {history.versions.length > 1 && (
                <Button size="small" aria-label={t.library.moveOf(stage)} onClick={() => onMove(stage)}>
                  {t.library.move}
                </Button>
              )}
            </li>
          ))}
        </ul>
      )}
      <ul className="history" aria-label={t.library.versions}>
        {history.versions.map((each) => (
          <li key={each.version} className="row">
            <div className="grow">
              <p>
                <strong>{t.library.version(each.version)}</strong> {each.stages.join(', ')}
              </p>
              {each.note && <p>{each.note}</p>}
              <p className="hint">{t.library.added(new Date(each.created_at), authorOf(each))}</p>
            </div>
            {stages.length === 0 && each === history.versions[0] && (
              <FormLink address={formOf()} name={t.library.version(each.version)} />
            )}
            <Button size="small" aria-label={t.library.openVersion(each.version)} onClick={() => onOpen(each)}>
              {t.library.open}
            </Button>
          </li>
        ))}
      </ul>
    </>
  );
}
