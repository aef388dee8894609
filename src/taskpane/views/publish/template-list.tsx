import { Button, Spinner } from '@fluentui/react-components';
import { DocumentTextRegular } from '@fluentui/react-icons/svg/document-text';
import { SlideTextRegular } from '@fluentui/react-icons/svg/slide-text';
import { TableRegular } from '@fluentui/react-icons/svg/table';
import { type ReactElement, useCallback, useState } from 'react';
import type { Backend } from '../../backend/backend';
import { Library, type Published } from '../../backend/library';
import { bytesOf, toBase64 } from '../../files';
import { t } from '../../text';
import { SearchBox } from '../parts/inputs';
import { NoticeBar } from '../parts/notice-bar';
import { useLoaded } from './use-loaded';

const ICONS = { pptx: SlideTextRegular, docx: DocumentTextRegular, xlsx: TableRegular };

/** The first slide or page. The server draws no workbook, which gets its icon. */
function Thumbnail({ backend, template }: { backend: Backend; template: Published }): ReactElement {
  const { value: picture } = useLoaded(
    useCallback(
      async (signal) =>
        template.format === 'xlsx'
          ? undefined
          : toBase64(await bytesOf(await new Library(backend, signal).thumbnail(template))),
      [backend, template],
    ),
  );
  const Icon = ICONS[template.format!];
  return (
    <span className="thumbnail">{picture ? <img src={`data:image/png;base64,${picture}`} alt="" /> : <Icon />}</span>
  );
}

interface TemplateListProps {
  readonly backend: Backend;
  readonly onChoose: (template: Published) => void;
}

export function TemplateList({ backend, onChoose }: TemplateListProps): ReactElement {
  const [search, setSearch] = useState('');
  const [page, setPage] = useState(1);
  const { value, failure } = useLoaded(
    useCallback((signal) => new Library(backend, signal).list(search.trim(), page), [backend, search, page]),
  );
  const find = (text: string): void => {
    setSearch(text);
    setPage(1);
  };
  return (
    <>
      <SearchBox label={t.library.search} value={search} onChange={find} />
      {failure && <NoticeBar intent="error" message={failure} />}
      {!value && !failure && <Spinner size="extra-tiny" label={t.library.loading} />}
      {value?.templates.length === 0 && <p className="hint">{search ? t.common.noMatch : t.library.empty}</p>}
      <ul className="templates">
        {value?.templates.map((template) => (
          <li key={template.template_id}>
            <button type="button" className={`example ${template.format}`} onClick={() => onChoose(template)}>
              <Thumbnail {...{ backend, template }} />
              <span className="grow">
                <strong>{template.name}</strong> <small>{t.library.summary(template.version!, template.stages)}</small>
              </span>
            </button>
          </li>
        ))}
      </ul>
      {(page > 1 || (value?.pages ?? 1) > 1) && (
        <div className="row">
          <Button size="small" disabledFocusable={page === 1} onClick={() => setPage(page - 1)}>
            {t.library.newer}
          </Button>
          <Button size="small" disabledFocusable={page >= (value?.pages ?? 0)} onClick={() => setPage(page + 1)}>
            {t.library.older}
          </Button>
        </div>
      )}
    </>
  );
}
