import { Button } from '@fluentui/react-components';
import type { ReactElement, ReactNode } from 'react';
import { withRemedy, withTableChange, withType } from '../../../data/changed-choices';
import type { Finding } from '../../../data/reading';
import { causeOf } from '../../../diagnostics/diagnostic';
import type { Notice } from '../../state/workbench';
import { t } from '../../text';
import type { Report } from '../../workers/reading-service';
import type { TableReport } from '../../workers/table-report';
import { IntentIcon } from '../parts/notice-bar';
import { usePaging } from '../parts/use-paging';
import type { Choosing } from './choosing';

interface ReadingNotesProps extends Choosing {
  readonly report: Report;
  readonly table?: TableReport;
  /** Whether the editor is on show, where a place in the text can be gone to. */
  readonly hasText: boolean;
  readonly onGo: (finding: Finding) => void;
}

interface Note {
  readonly intent: Notice['intent'];
  readonly place?: ReactNode;
  readonly words: string;
  /** Each is a button's label, and the choices that it makes. */
  readonly offers: readonly (readonly [string, Choosing['choices']])[];
}

const PAGE = 20;

function suggestions({ scope, mayBeRecord, columns }: TableReport, choices: Choosing['choices']): Note[] {
  if (mayBeRecord) {
    const as = (layout: 'rows' | 'record'): Choosing['choices'] => withTableChange(choices, scope, { layout });
    return [
      {
        intent: 'info',
        words: t.reading.mayBeRecord,
        offers: [
          [t.reading.readAsRecord, as('record')],
          [t.reading.keepTable, as('rows')],
        ],
      },
    ];
  }
  return columns
    .filter(({ suggested }) => suggested.length > 0)
    .map(({ name, suggested }) => ({
      intent: 'info',
      words: t.reading.isText(name),
      offers: [...suggested, 'text' as const].map((type) => [
        t.reading.offers[type],
        withType(choices, scope, name, type),
      ]),
    }));
}

/** Every error and warning of a reading, and then what the table seems to be, each with the choice that settles it. */
export function ReadingNotes({
  report,
  table,
  choices,
  hasText,
  onChange,
  onGo,
}: ReadingNotesProps): ReactElement | null {
  const noteOf = (finding: Finding): Note => {
    const { diagnostic, at, remedy } = finding;
    const { place, span } = diagnostic.location;
    const owner = at && report.tables.find(({ sheet }) => sheet === at.sheet);
    const canGo = owner ? owner.columns.length > 0 : hasText && !!span;
    return {
      intent: diagnostic.severity,
      place: canGo ? (
        <button className="link" onClick={() => onGo(finding)}>
          {place}
        </button>
      ) : (
        <strong>{place}</strong>
      ),
      words: causeOf(diagnostic),
      offers: remedy ? [[t.reading.remedies[remedy.kind], withRemedy(choices, owner?.scope ?? {}, remedy)]] : [],
    };
  };
  const notes = [...report.findings.map(noteOf), ...(table ? suggestions(table, choices) : [])];
  const { shown, more } = usePaging(notes, PAGE);
  if (notes.length === 0) return null;
  return (
    <ul className="problems" aria-label={t.reading.notes} tabIndex={0}>
      {shown.map(({ intent, place, words, offers }, index) => (
        <li key={`${index} ${words}`}>
          <IntentIcon intent={intent} />
          <div className="grow">
            {place}
            <p>{words}</p>
            <div className="row wrap">
              {offers.map(([label, made]) => (
                <Button key={label} size="small" aria-description={words} onClick={() => onChange(made)}>
                  {label}
                </Button>
              ))}
            </div>
          </div>
        </li>
      ))}
      {more}
    </ul>
  );
}
