import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { causeOf, type Diagnostic, type Fix } from '../../../diagnostics/diagnostic';
import { t } from '../../text';
import { IntentIcon } from './notice-bar';
import { usePaging } from './use-paging';

interface ProblemListProps {
  readonly problems: readonly Diagnostic[];
  readonly onGo: (problem: Diagnostic) => unknown;
  readonly onMend?: (problem: Diagnostic) => unknown;
}

const PAGE = 20;

const fixLabel = (fix: Fix): string =>
  fix.kind === 'close' ? t.problems.close : t.problems.use(fix.kind === 'key' ? fix.key : fix.text);

export function ProblemList({ problems, onGo, onMend }: ProblemListProps): ReactElement {
  const { shown, more } = usePaging(problems, PAGE);
  return (
    <ul className="problems" aria-label={t.problems.title}>
      {shown.map((problem) => {
        const { severity, location, fix } = problem;
        return (
          <li key={`${problem.message} ${location.binding} ${location.span?.start}`}>
            <IntentIcon intent={severity} />
            <div className="grow">
              {location.target || location.span ? (
                <button className="link" onClick={() => void onGo(problem)}>
                  {location.place}
                </button>
              ) : (
                <strong>{location.place}</strong>
              )}
              <p>{causeOf(problem)}</p>
              {fix && onMend && (
                <Button size="small" onClick={() => void onMend(problem)}>
                  {fixLabel(fix)}
                </Button>
              )}
            </div>
          </li>
        );
      })}
      {more}
    </ul>
  );
}
