import { useMemo } from 'react';
import { causeOf, type Diagnostic, diagnostic } from '../../diagnostics/diagnostic';
import { sameDataset } from '../state/project-store';
import { useField, useStore } from '../state/store';
import { t } from '../text';
import { sampleOf } from '../workers/work';
import { useSession } from './context';

/** A cell that was read as empty changes a total, so the warnings of the sample in use count in every view. */
function useReadingProblems(): Diagnostic[] {
  const { reading, project } = useSession();
  const shown = useField(reading, 'shown');
  const sample = sampleOf(useStore(project));
  const report = shown && sample && sameDataset(shown, sample) ? shown.report : undefined;
  return useMemo(() => {
    const warnings = (report?.findings ?? [])
      .map((each) => each.diagnostic)
      .filter(({ severity }) => severity === 'warning');
    const columns = (report?.tables ?? []).flatMap((table) => table.columns);
    const amounts = columns.filter(({ suggested }) => suggested.includes('number')).map(({ name }) => name);
    const place = { place: t.tabs.data };
    const problems = warnings.map((each) => diagnostic('warning', each.code, place, causeOf(each)));
    if (amounts.length > 0)
      problems.push(diagnostic('warning', 'ambiguous-data', place, t.reading.amountsAreText(amounts)));
    return problems;
  }, [report]);
}

/** Those of the data, of the transform and the calculations, and of the document, errors first. */
export function useProblems(): Diagnostic[] {
  const { evaluation, preview } = useSession();
  const ofData = useReadingProblems();
  const ofTransform = useField(evaluation, 'diagnostics');
  const ofDocument = useField(preview, 'diagnostics');
  return useMemo(
    () =>
      [...ofData, ...ofTransform, ...ofDocument].sort(
        (a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'),
      ),
    [ofData, ofTransform, ofDocument],
  );
}
