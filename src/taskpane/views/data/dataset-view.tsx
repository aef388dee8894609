import { Spinner } from '@fluentui/react-components';
import { type ReactElement, useEffect, useMemo, useState } from 'react';
import type { RowPlace } from '../../../data/grid';
import type { ReadingChoices } from '../../../data/options';
import type { Finding } from '../../../data/reading';
import type { Span } from '../../../diagnostics/diagnostic';
import { sameDataset } from '../../state/project-store';
import { emptyJson } from '../../state/reading-store';
import { useField, useStore } from '../../state/store';
import { t } from '../../text';
import type { Dataset } from '../../workers/work';
import { useWorkbench } from '../context';
import { Choice, Labelled } from '../parts/inputs';
import { Editor } from '../parts/lazy-editor';
import { NoticeBar } from '../parts/notice-bar';
import { ReadingControls } from './reading-controls';
import { ReadingNotes } from './reading-notes';
import { TableGrid } from './table-grid';

/** One dataset: its text, and for a table how it was read. */
export function DatasetView({ dataset }: { readonly dataset: Dataset }): ReactElement {
  const { reading, project } = useWorkbench();
  const { kind, name, json } = dataset;
  const { shown: last } = useStore(reading);
  useField(project, 'reading');
  useEffect(() => reading.show({ kind, name }), [reading, kind, name]);
  const [sheet, setSheet] = useState<string>();
  const [span, setSpan] = useState<Span>();
  const [row, setRow] = useState<RowPlace>();

  const origin = reading.originOf(dataset);
  const shown = origin && last && sameDataset(last, dataset) ? last : undefined;
  const report = shown?.report;
  const isFile = origin?.base64 !== undefined;
  const table = report?.tables.find((each) => each.sheet === sheet) ?? report?.tables[0];
  const diagnostics = useMemo(() => report?.findings.map(({ diagnostic }) => diagnostic), [report]);
  const choices = reading.choicesOf(dataset);
  const isBusy =
    !!origin &&
    (shown?.origin !== origin || (!!origin.choices && JSON.stringify(origin.choices) !== JSON.stringify(choices)));

  const choose = (next: ReadingChoices): void => reading.choose(dataset, next);
  const go = ({ at, diagnostic }: Finding): void => {
    if (at) setSheet(at.sheet);
    setRow(at && { ...at });
    setSpan(diagnostic.location.span && { ...diagnostic.location.span });
  };

  return (
    <>
      {!isFile && (
        <Editor
          label={t.data.editor}
          placeholder={t.data.placeholders[kind]}
          value={origin?.text ?? (json === emptyJson(kind) ? '' : json)}
          onChange={(text) => reading.type(dataset, text)}
          diagnostics={diagnostics}
          reveal={span}
          memory={reading.editorOf(dataset)}
        />
      )}
      {shown?.differs && (
        <NoticeBar
          intent="warning"
          message={t.reading.differs}
          actions={[{ label: t.reading.again, run: () => reading.readAgain(dataset) }]}
        />
      )}
      {report && report.tables.length > 1 && (
        <Labelled label={t.reading.showing}>
          <Choice options={report.tables.map((each) => each.sheet!)} value={table!.sheet!} onChange={setSheet} />
        </Labelled>
      )}
      {report && (isFile || report.format === 'text') && (
        <ReadingControls {...{ report, table, choices, isBusy }} fileName={origin?.fileName} onChange={choose} />
      )}
      {report && <ReadingNotes {...{ report, table, choices }} onChange={choose} onGo={go} hasText={!isFile} />}
      {table && table.columns.length > 0 ? (
        <TableGrid key={table.sheet} {...{ table, choices, isBusy }} reveal={row} onChange={choose} />
      ) : (
        isFile && <div className="grow">{!report && <Spinner size="small" label={t.reading.busy} />}</div>
      )}
    </>
  );
}
