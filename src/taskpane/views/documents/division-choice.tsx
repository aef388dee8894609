import { Button } from '@fluentui/react-components';
import { type ReactElement, useCallback } from 'react';
import type { DocumentSettings } from '../../../template/project/project';
import type { Session } from '../../state/session';
import { useField, useStore } from '../../state/store';
import { t } from '../../text';
import type { Table } from '../../workers/records-service';
import { useAnswer, useMap, useSession } from '../context';
import { Choice, Labelled } from '../parts/inputs';

type Division = DocumentSettings | undefined;

const idOf = (division: Division): string => JSON.stringify([division?.each, division?.by]);
const groupedBy = (column: string): DocumentSettings => ({ each: 'group', by: [column] });

async function divide(session: Session, to: Division): Promise<void> {
  const { evaluation, project, view } = session;
  view.update({ isDivisionChosen: true, steps: {} });
  if (idOf(to) === idOf(project.state.documents)) return;
  let details: string[] = [];
  const isChanged = await session.change(async () => {
    await evaluation.settled();
    const { datasets: _datasets, ...logic } = project.state;
    const { edits, stranded, ...changed } = await evaluation.call('regrouped', session.viewpoint(), logic, to);
    details = stranded;
    evaluation.showRecord(1);
    return { edits, project: changed };
  });
  if (!isChanged) return;
  if (details.length > 0) view.update({ notice: { intent: 'warning', message: t.documents.stranded, details } });
  else if (project.state.transform.trim())
    view.update({ notice: { intent: 'info', message: t.documents.transformStays } });
}

/** It is asked for again after a result that failed too, since a lost column is mended here. */
function useTable(): Table | undefined {
  const { evaluation } = useSession();
  const diagnostics = useField(evaluation, 'diagnostics');
  return useAnswer(useCallback(async () => diagnostics && evaluation.call('tableOfSample'), [evaluation, diagnostics]));
}

/** For a template that has nothing yet which would tell: what a table's documents are. */
export function DivisionQuestion(): ReactElement | null {
  const session = useSession();
  const { documents, calculations, transform } = useStore(session.project);
  const isChosen = useField(session.view, 'isDivisionChosen');
  const { bindings } = useMap();
  const table = useTable();
  const isOpen = !isChosen && !documents && bindings.length + calculations.length === 0 && !transform.trim();
  if (!isOpen || !table || table.rows < 2) return null;
  const columns = table.columns.filter(({ values }) => values < table.rows);
  return (
    <section className="notice division" aria-label={t.documents.question}>
      <strong>{t.documents.question}</strong>
      <div className="row wrap">
        <Button size="small" onClick={() => void divide(session, undefined)}>
          {t.documents.whole}
        </Button>
        <Button size="small" onClick={() => void divide(session, { each: 'row' })}>
          {t.documents.eachRow(table.rows)}
        </Button>
        {columns.length > 0 && (
          <Choice
            label={t.documents.eachValue}
            options={[
              ['', `${t.documents.eachValue}…`],
              ...columns.map(({ name, values }) => [name, t.documents.each(name, values)] as const),
            ]}
            value=""
            onChange={(column) => void divide(session, groupedBy(column))}
          />
        )}
      </div>
    </section>
  );
}

/** The same choice, for later. */
export function DivisionChoice(): ReactElement | null {
  const session = useSession();
  const documents = useField(session.project, 'documents');
  const table = useTable();
  if (!table && !documents) return null;
  const offers: [Division, string][] = [
    [undefined, t.documents.whole],
    [{ each: 'row' }, t.documents.eachRow(table?.rows)],
    ...(table?.columns ?? []).map(({ name, values }): [Division, string] => [
      groupedBy(name),
      t.documents.each(name, values),
    ]),
  ];
  if (!offers.some(([division]) => idOf(division) === idOf(documents)))
    offers.push([documents, t.documents.each(documents!.by!.join(', '))]);
  return (
    <Labelled label={t.documents.label}>
      <Choice
        options={offers.map(([division, name]) => [idOf(division), name] as const)}
        value={idOf(documents)}
        onChange={(id) => void divide(session, offers.find(([division]) => idOf(division) === id)![0])}
      />
    </Labelled>
  );
}
