import { type ReactElement, useCallback, useEffect, useRef } from 'react';
import type { ModelName } from '../../../bindings/models/models';
import type { ChartSketch } from '../../../bindings/target';
import type { DataRow } from '../../../template/authoring/data-tree';
import type { Seed } from '../../../template/recipes/beginnings';
import { typedKey } from '../../../template/recipes/typed-values';
import type { RuleRecipe } from '../../../template/recipes/recipe';
import { pathText } from '../../../transform/calculations/home';
import { c } from '../../calculation-text';
import { adding, type Calculated, fromComparison, refOf } from '../../state/calculating';
import type { Viewpoint } from '../../workers/data-service';
import { useAnswer, useSession } from '../context';
import { KINDS_FOR } from './kinds';
import { NewCalculation } from './new-calculation';

export interface CalculationRequest {
  /** The key, the list or the column that the author clicked. */
  readonly row?: Pick<DataRow, 'key' | 'up' | 'column' | 'value'>;
  /** A comparison that they typed. */
  readonly typed?: string;
}

interface CalculationForBindingProps extends CalculationRequest {
  readonly viewpoint: Viewpoint;
  readonly model: ModelName;
  /** The part of the chart that is being bound. */
  readonly chartPart?: string;
  /** Resolves to whether the calculation was taken. */
  readonly onCalculated: (calculated: Calculated) => Promise<boolean>;
  readonly onClose: () => void;
}

const GIVES: Partial<Record<ModelName, RuleRecipe['gives']>> = {
  color: 'color',
  image: 'picture',
  format: 'ForegroundColor',
};

function seedOf({ row, model }: CalculationForBindingProps, chart: ChartSketch | undefined): Seed {
  const seed = { chart, gives: GIVES[model] };
  if (row?.column) return { ...seed, list: refOf(row.column.list), column: pathText(row.column.path) };
  return row ? { ...seed, list: refOf(row.key), key: refOf(row.key) } : seed;
}

/** A calculation that is made at the moment of binding. One that needs no choice is made without its form. */
export default function CalculationForBinding(props: CalculationForBindingProps): ReactElement {
  const { viewpoint, model, row, typed, chartPart, onCalculated, onClose } = props;
  const session = useSession();
  const { evaluation, document } = session;
  const found = useAnswer(
    useCallback(async () => {
      const homes = await evaluation.call('homesAround', viewpoint);
      const home = homes.find(({ up }) => up! >= (row?.up ?? 0))!;
      const chart = chartPart ? await document.engine.call('chartSketch', chartPart) : undefined;
      const offers =
        row && !row.column && model === 'condition' ? (await evaluation.call('palette', homes[0]!.path)).values : [];
      const answer = offers.find(
        ({ ref, yes }) => yes && (ref === refOf(row!.key) || (row!.up > 0 && ref.endsWith(`.${refOf(row!.key)}`))),
      );
      return { homes, home, chart, comparison: typed ?? (answer && `${typedKey(answer)} = "${answer.yes}"`) };
    }, [evaluation, document, viewpoint, model, row, typed, chartPart]),
  );
  const comparison = found?.comparison;
  const isMade = useRef(false);
  useEffect(() => {
    if (comparison === undefined || isMade.current) return;
    isMade.current = true;
    void session.attempt(async () => onCalculated(await fromComparison(session, viewpoint, comparison))).then(onClose);
  });
  if (!found || comparison !== undefined) return <div className="calculation" aria-busy />;

  const kinds = KINDS_FOR[model] ?? [];
  return (
    <NewCalculation
      kinds={row ? kinds.slice(0, 1) : kinds}
      homes={found.homes}
      homeFor={() => found.home}
      seed={seedOf(props, found.chart)}
      action={c.form.use}
      onFinish={async ({ calculation, isNamed, format, value }, home) => {
        if (await onCalculated({ ...adding(session, calculation, home.up!, isNamed), format, value })) onClose();
      }}
      onCancel={onClose}
    />
  );
}
