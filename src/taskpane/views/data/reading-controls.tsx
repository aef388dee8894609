import { Spinner } from '@fluentui/react-components';
import { type ReactElement, useState } from 'react';
import { changed, withTableChange } from '../../../data/changed-choices';
import { choicesFor } from '../../../data/choices';
import type { ReadingChoices, TableChoices } from '../../../data/options';
import { t } from '../../text';
import type { Report } from '../../workers/reading-service';
import type { TableReport } from '../../workers/table-report';
import { Choice, Labelled } from '../parts/inputs';
import { AUTOMATIC, type Choosing } from './choosing';
import { LeftOutRows } from './left-out-rows';

interface ReadingControlsProps extends Choosing {
  readonly report: Report;
  readonly table?: TableReport;
  readonly fileName?: string;
  readonly isBusy: boolean;
}

type Options = readonly (readonly [string, string])[];

interface SettingProps {
  readonly label: string;
  readonly automatic: string;
  readonly options: Options;
  readonly value: string | undefined;
  readonly onChange: (value: string | undefined) => void;
}

/** A choice that was made for another file, or outside the pane, is listed too. */
function Setting({ label, automatic, options, value, onChange }: SettingProps): ReactElement {
  const foreign: Options = value === undefined || options.some(([id]) => id === value) ? [] : [[value, value]];
  return (
    <Labelled label={label}>
      <Choice
        label={label}
        options={[[AUTOMATIC, automatic], ...options, ...foreign]}
        value={value ?? AUTOMATIC}
        onChange={(chosen) => onChange(chosen === AUTOMATIC ? undefined : chosen)}
      />
    </Labelled>
  );
}

function TableControls({ table, choices, onChange }: Choosing & { readonly table?: TableReport }): ReactElement {
  const scope = table?.scope ?? {};
  const own = choicesFor(choices, scope.sheet);
  const change = (made: TableChoices): void => onChange(withTableChange(choices, scope, made));
  const rows: Options = table?.top.map(({ number, words }) => [`${number}`, t.reading.rowWith(number, words)]) ?? [];
  const found = own.header === undefined && table?.header !== undefined ? t.reading.row(table.header) : undefined;
  return (
    <>
      <Labelled label={t.reading.layout}>
        <Choice
          label={t.reading.layout}
          options={Object.entries(t.reading.layouts)}
          value={own.layout ?? 'rows'}
          onChange={(layout) => change({ layout: layout === 'record' ? layout : undefined })}
        />
      </Labelled>
      <Setting
        label={t.reading.controls.header}
        automatic={own.layout === 'record' ? t.reading.noHeader : t.reading.automatic(found)}
        options={own.layout === 'record' ? rows : [['0', t.reading.noHeader], ...rows]}
        value={own.header?.toString()}
        onChange={(header) => change({ header: header === undefined ? undefined : Number(header) })}
      />
      <LeftOutRows choices={own} columns={own.layout === 'record' ? [] : (table?.columns ?? [])} onChange={change} />
    </>
  );
}

function summaryOf({ table, fileName }: Pick<ReadingControlsProps, 'table' | 'fileName'>): string {
  if (!table || table.columns.length === 0) return fileName ?? '';
  return table.isRecord
    ? t.reading.values(table.keptRows)
    : t.reading.rows(table.keptRows, table.shownRows - table.keptRows);
}

/** The choices of how a table is read. They fold away, and are open by themselves where it cannot be read. */
export function ReadingControls({
  report,
  table,
  fileName,
  isBusy,
  choices,
  onChange,
}: ReadingControlsProps): ReactElement {
  const { format, sheetNames, separator, findings } = report;
  const { controls, separators } = t.reading;
  const change = (made: ReadingChoices): void => onChange(changed(choices, made));
  const [isOpen, setOpen] = useState(false);
  const hasError = findings.some(({ diagnostic }) => diagnostic.severity === 'error');
  return (
    <details
      className="reading"
      open={isOpen || (hasError && !!fileName)}
      onToggle={({ currentTarget }) => setOpen(currentTarget.open)}
    >
      <summary>
        {t.reading.title} <small>{summaryOf({ table, fileName })}</small>
        {isBusy && <Spinner as="span" size="extra-tiny" delay={300} aria-label={t.reading.busy} />}
      </summary>
      <div>
        {format === 'workbook' && (sheetNames.length > 1 || choices.sheet !== undefined) && (
          <Setting
            label={t.reading.sheet}
            automatic={t.reading.allSheets}
            options={sheetNames.map((name) => [name, name])}
            value={choices.sheet}
            onChange={(sheet) => change({ sheet })}
          />
        )}
        {format !== 'json' && <TableControls {...{ table, choices, onChange }} />}
        {format === 'text' && (
          <Setting
            label={controls.separator}
            automatic={t.reading.automatic(choices.separator === undefined ? separators[separator ?? ''] : undefined)}
            options={Object.entries(separators)}
            value={choices.separator}
            onChange={(chosen) => change({ separator: chosen })}
          />
        )}
        {format !== 'json' && (
          <Setting
            label={controls.decimal}
            automatic={t.reading.automatic()}
            options={Object.entries(t.reading.decimals)}
            value={choices.decimal}
            onChange={(decimal) => change({ decimal: decimal as ReadingChoices['decimal'] })}
          />
        )}
        {fileName !== undefined && format !== 'workbook' && (
          <Setting
            label={controls.encoding}
            automatic={t.reading.automatic()}
            options={Object.entries(t.reading.encodings)}
            value={choices.encoding}
            onChange={(encoding) => change({ encoding })}
          />
        )}
        {Object.keys(choices).length > 0 && (
          <button className="link" onClick={() => onChange({})}>
            {t.reading.reset}
          </button>
        )}
      </div>
    </details>
  );
}
