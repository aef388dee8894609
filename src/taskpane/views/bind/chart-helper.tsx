import { Button } from '@fluentui/react-components';
import { type ReactElement, useCallback, useState } from 'react';
import type { Edit } from '../../../bindings/target';
import { guessChart } from '../../../template/authoring/columns';
import { t } from '../../text';
import type { Viewpoint } from '../../workers/data-service';
import { useAnswer, useSession } from '../context';
import { Choice, Labelled } from '../parts/inputs';

interface ChartHelperProps {
  readonly viewpoint: Viewpoint;
  /** The key of a list of plain rows. */
  readonly rowsKey: string;
  readonly editWith: (key: string) => Edit;
  readonly onDone: () => void;
}

/** Makes chart data from plain rows, with one line in the transform. */
export function ChartHelper({ viewpoint, rowsKey, editWith, onDone }: ChartHelperProps): ReactElement | null {
  const session = useSession();
  const { evaluation, project } = session;
  const columns = useAnswer(
    useCallback(() => evaluation.call('columns', viewpoint, rowsKey), [evaluation, viewpoint, rowsKey]),
  );
  const [chosen, setChosen] = useState<ReturnType<typeof guessChart>>();
  if (!columns) return null;
  const recipe = chosen ?? guessChart(columns);
  const names = columns.map(({ name }) => name);

  const bind = async (): Promise<void> => {
    const done = await session.change(async () => {
      const { source, key, edits } = await evaluation.call(
        'derive',
        viewpoint,
        project.state.transform,
        rowsKey,
        recipe!,
      );
      return { project: { transform: source }, edits: [...edits, editWith(key)] };
    });
    if (done) onDone();
  };
  return (
    <div className="helper">
      <p className="hint">{recipe ? t.helpers.chartHint(rowsKey) : t.helpers.noColumns}</p>
      {recipe && (
        <>
          <Labelled label={t.helpers.category}>
            <Choice
              options={names}
              value={recipe.category}
              onChange={(category) => setChosen({ ...recipe, category })}
            />
          </Labelled>
          <Labelled label={t.helpers.series}>
            <Choice
              options={[['', t.helpers.oneSeries], ...names]}
              value={recipe.series ?? ''}
              onChange={(series) => setChosen({ ...recipe, series: series || undefined })}
            />
          </Labelled>
          <Labelled label={t.helpers.value}>
            <Choice options={names} value={recipe.value} onChange={(value) => setChosen({ ...recipe, value })} />
          </Labelled>
        </>
      )}
      <div className="row">
        <Button appearance="primary" autoFocus disabled={!recipe} onClick={bind}>
          {t.helpers.bindChart}
        </Button>
        <Button onClick={onDone}>{t.common.back}</Button>
      </div>
    </div>
  );
}
