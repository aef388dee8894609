import type { Slide } from '@silurus/ooxml/pptx' with { 'resolution-mode': 'import' };
import { format } from 'numfmt';

type Chart = Extract<Slide['elements'][number], { type: 'chart' }>['chart'];

/** Each comma behind a format's last digit divides by a thousand: `0.0,,` shows millions. */
export const SCALING = /(?<=[0#]),+(?![,0#])/;

const scalingOf = (code: string | null | undefined): number =>
  1000 ** (SCALING.exec(code?.replace(/"[^"]*"/g, '') ?? '')?.[0].length ?? 0);

function spellOutLabels(series: Chart['series'][number], chart: Chart, axisIsScaled: boolean): void {
  const labels = series.seriesDataLabels;
  const code = labels?.formatCode ?? chart.dataLabelFormatCode ?? series.valFormatCode ?? 'General';
  if (!labels?.showVal || labels.showPercent || (scalingOf(code) === 1 && !axisIsScaled)) return;
  const own = new Map(series.dataLabelOverrides?.map((label) => [label.idx, label]));
  series.values.forEach((value, idx) => {
    const label = own.get(idx);
    if (value === null || label?.text) return;
    const number = format(label?.formatCode ?? code, value, { throws: false });
    const words = [labels.showSerName && series.name, labels.showCatName && chart.categories[idx], number];
    own.set(idx, { ...label, idx, text: words.filter(Boolean).join(labels.separator ?? ', ') });
  });
  series.dataLabelOverrides = [...own.values()];
}

/** The drawing library ignores a format's scaling, and would show 4210000.0 for 4.2. */
export function scaleChartNumbers({ elements }: Slide): void {
  for (const element of elements) {
    if (element.type !== 'chart') continue;
    const { chart } = element;
    const divisor = chart.valAxisDisplayUnits ? 1 : scalingOf(chart.valAxisFormatCode);
    for (const series of chart.series) spellOutLabels(series, chart, divisor > 1);
    if (divisor === 1) continue;
    chart.valAxisDisplayUnits = { divisor };
    chart.valAxisFormatCode = chart.valAxisFormatCode!.replace(new RegExp(SCALING, 'g'), '');
  }
}
