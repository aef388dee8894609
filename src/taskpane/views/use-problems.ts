import { useMemo } from 'react';
import { causeOf, type Diagnostic, diagnostic } from '../../diagnostics/diagnostic';
import { isEcho } from '../../template/inputs/echoes';
import { sameDataset } from '../state/project-store';
import { useField, useStore } from '../state/store';
import { t } from '../text';
import { sampleOf } from '../workers/work';
import { useMap, useSession } from './context';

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

/** Missing keys come first, since they cause others. Then come the errors, and then the warnings. */
export function useProblems(): Diagnostic[] {
  const { evaluation, preview, inputs } = useSession();
  const ofData = useReadingProblems();
  const ofKeys = useStore(inputs);
  const ofTransform = useField(evaluation, 'diagnostics');
  const ofDocument = useField(preview, 'diagnostics');
  return useMemo(() => {
    const others = [...ofData, ...ofTransform, ...ofDocument.filter((each) => !isEcho(each, ofKeys))];
    others.sort((a, b) => Number(b.severity === 'error') - Number(a.severity === 'error'));
    return [...ofKeys.warnings, ...others];
  }, [ofKeys, ofData, ofTransform, ofDocument]);
}

/** For marks on the page. A missing key is one problem in the list, and marks every place that depends on it. */
export function usePlacedProblems(): Diagnostic[] {
  const problems = useProblems();
  const ids = useField(useSession().inputs, 'bindings');
  const { bindings } = useMap();
  return useMemo(() => {
    const marks = bindings
      .filter(({ id }) => ids.includes(id))
      .map(({ id, target, place }) =>
        diagnostic('warning', 'missing-key', { place, binding: id, target }, t.problems.dependent),
      );
    return [...problems, ...marks];
  }, [problems, ids, bindings]);
}
