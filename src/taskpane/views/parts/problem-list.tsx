import { Button } from '@fluentui/react-components';
import type { ReactElement } from 'react';
import { DATA_CODES } from '../../../diagnostics/codes/data';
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

function fixLabel(fix: Fix, { location }: Diagnostic): string {
  if (fix.kind === 'close') return t.problems.close;
  if (fix.kind === 'rename') return t.problems.rename(fix.candidates[0]!);
  if (fix.kind === 'condition') return t.calculate.makeCondition;
  if (fix.kind === 'key') return t.problems.use(fix.key);
  // The author of a calculation has not seen its expression, so the function that the fix calls would mean nothing.
  return location.calculation && fix.text.startsWith('or_zero(') ? t.calculate.countAsZero : t.problems.use(fix.text);
}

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
              {location.target || location.span || location.calculation || problem.code in DATA_CODES ? (
                <button className="link" onClick={() => void onGo(problem)}>
                  {location.place}
                </button>
              ) : (
                <strong>{location.place}</strong>
              )}
              <p>{causeOf(problem)}</p>
              {fix && onMend && (
                <Button size="small" onClick={() => void onMend(problem)}>
                  {fixLabel(fix, problem)}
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
