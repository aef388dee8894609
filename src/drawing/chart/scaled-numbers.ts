import { format } from 'numfmt';
import { Draft } from '../../ooxml/package/draft';
import type { Package } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { cachedLevels, formatOf } from './caches';
import { AXIS } from './format-axes';
import { axesFor, plotsOf } from './plots';
import { indexOf, labelFlags } from './points';
import { SERIES } from './series';
import { richContent } from './titles';

/** Each comma behind a format's last digit divides by a thousand: `0.0,,` shows millions. */
const SCALING = /(?<=[0#]),+(?![,0#])/g;
const LITERAL = /"[^"]*"|\\./g;
const SCALING_IN_MARKUP = /formatCode(="|>)[^<>]*[0#],+(?![,0#])/;

const divisorOf = (code: string): number => 1000 ** (code.replace(LITERAL, '').match(SCALING)?.[0].length ?? 0);
const unscaled = (code: string): string => code.replace(new RegExp(`(${LITERAL.source})|${SCALING.source}`, 'g'), '$1');
const valuesOf = (series: XmlElement | undefined): XmlElement | undefined =>
  series?.childrenNamed('c:val', 'c:yVal')[0];

/** Of labels or an axis, which may follow the series' values. */
function codeOf(own: XmlElement | undefined, series: XmlElement | undefined): string {
  const linked = !own || own.flag('sourceLinked');
  return (linked ? formatOf(valuesOf(series)) : undefined) ?? own?.attr('formatCode') ?? 'General';
}

/** Gives each label its text. The axis's display units would otherwise divide its number too. */
function spellOutLabels(edits: XmlEdits, series: XmlElement, axisIsScaled: boolean): void {
  const group = series.child('c:dLbls') ?? series.parent!.child('c:dLbls');
  if (!group || group.child('c:delete')?.flag('val', true)) return;
  const labels = new Map(group.childrenNamed('c:dLbl').map((label) => [indexOf(label), label]));
  const categories = cachedLevels(series.childrenNamed('c:cat', 'c:xVal')[0]).at(-1)?.cells;
  const spelled = new Map<number, string>();
  cachedLevels(valuesOf(series))[0]?.cells.forEach((value, index) => {
    const own = labels.get(index);
    const setting = (name: string): XmlElement | undefined => own?.child(name) ?? group.child(name);
    const shows = (name: string): boolean => setting(`c:show${name}`)?.flag('val', true) ?? false;
    if (typeof value !== 'number' || own?.child('c:tx') || own?.child('c:delete')) return;
    const code = codeOf(setting('c:numFmt'), series);
    if (!shows('Val') || shows('Percent') || (divisorOf(code) === 1 && !axisIsScaled)) return;
    const text = [
      shows('SerName') && series.child('c:tx')?.find('c:v')?.text,
      shows('CatName') && categories?.[index],
      format(code, value, { throws: false }),
    ]
      .filter(Boolean)
      .join(setting('c:separator')?.text ?? ', ');
    const content = `<c:tx><c:rich>${richContent(text, setting('c:txPr'))}</c:rich></c:tx>`;
    const looks = ['c:spPr', 'c:txPr', 'c:dLblPos'].map((name) => setting(name)?.markup ?? '').join('');
    spelled.set(index, `<c:dLbl><c:idx val="${index}"/>${content}${looks}${labelFlags('showVal')}</c:dLbl>`);
  });
  if (spelled.size === 0) return;
  const kept = group.children.filter((child) => child.name !== 'c:dLbl' || !spelled.has(indexOf(child)));
  const markup = [...spelled.values(), ...kept.map((child) => child.markup)].join('');
  edits.setChild(series, 'c:dLbls', SERIES, `<c:dLbls>${markup}</c:dLbls>`);
}

/** Moves the format's scaling to the axis's display units. False when it has none. */
function scaleAxis(edits: XmlEdits, axis: XmlElement, series: XmlElement | undefined): boolean {
  const code = codeOf(axis.child('c:numFmt'), series);
  if (divisorOf(code) === 1 || axis.child('c:dispUnits')) return false;
  const own = axis.child('c:numFmt');
  if (own) edits.setAttribute(own, 'formatCode', unscaled(code)).setAttribute(own, 'sourceLinked', 0);
  edits.setChild(axis, 'c:dispUnits', AXIS, `<c:dispUnits><c:custUnit val="${divisorOf(code)}"/></c:dispUnits>`);
  return true;
}

function scaleChart(chart: XmlElement): XmlEdits {
  const edits = new XmlEdits(chart);
  const area = chart.child('c:chart', 'c:plotArea');
  const scaled = new Map<XmlElement | undefined, boolean>();
  for (const plot of area ? plotsOf(area) : []) {
    const axis = axesFor(plot)[1];
    if (axis && !scaled.has(axis)) scaled.set(axis, scaleAxis(edits, axis, plot.child('c:ser')));
    for (const series of plot.childrenNamed('c:ser')) spellOutLabels(edits, series, scaled.get(axis) ?? false);
  }
  return edits;
}

/**
 * A copy of a document for the library that draws pages, which ignores a number format's scaling and would show
 * 4210000.0 for 4.2. Undefined when no chart needs it.
 */
export function withScaledNumbers(file: Package): Uint8Array | undefined {
  let draft: Draft | undefined;
  for (const part of file.parts) {
    if (!part.contentType.endsWith('.chart+xml') || !SCALING_IN_MARKUP.test(part.text())) continue;
    const edits = scaleChart(part.xml());
    if (edits.changed) (draft ??= new Draft(file)).part(part).write(edits.toString());
  }
  return draft?.save();
}
