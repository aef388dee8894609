import type { XmlEdits } from '../../ooxml/xml/edits';
import type { XmlElement } from '../../ooxml/xml/element';
import { escapeAttribute } from '../../ooxml/xml/escape';
import type { Warn } from './chart-data';
import type { AxisFormat, ChartFormat } from './chart-format';
import { axisGroups } from './chart-structure';
import { textProperties } from './chart-text';
import { axesFor } from './plots';

/** The children of an axis of any kind, in the schema's order. */
export const AXIS = [
  ...[
    'c:axId',
    'c:scaling',
    'c:delete',
    'c:axPos',
    'c:majorGridlines',
    'c:minorGridlines',
    'c:title',
    'c:numFmt',
    'c:majorTickMark',
  ],
  ...[
    'c:minorTickMark',
    'c:tickLblPos',
    'c:spPr',
    'c:txPr',
    'c:crossAx',
    'c:crosses',
    'c:crossesAt',
    'c:crossBetween',
    'c:auto',
  ],
  ...[
    'c:lblAlgn',
    'c:lblOffset',
    'c:tickLblSkip',
    'c:tickMarkSkip',
    'c:noMultiLvlLbl',
    'c:baseTimeUnit',
    'c:majorUnit',
  ],
  ...['c:majorTimeUnit', 'c:minorUnit', 'c:minorTimeUnit', 'c:dispUnits', 'c:extLst'],
];
export const SCALING = ['c:logBase', 'c:orientation', 'c:max', 'c:min', 'c:extLst'];

function formatAxis(edits: XmlEdits, axis: XmlElement, format: AxisFormat, warn: Warn): void {
  const { visible, numberFormat, labelFont, labelRotation } = format;
  /** `kinds` are the axes that have such a setting. */
  const set = (
    owner: XmlElement | undefined,
    name: string,
    value: string | number | undefined,
    what: string,
    ...kinds: string[]
  ): void => {
    if (value === undefined || !owner) return;
    if (!kinds.includes(axis.name)) return warn(`The ${what} has no effect on this kind of axis.`);
    const markup =
      name === 'c:dispUnits'
        ? `<${name}><c:builtInUnit val="${value}"/><c:dispUnitsLbl/></${name}>`
        : `<${name} val="${value}"/>`;
    edits.setChild(owner, name, owner === axis ? AXIS : SCALING, markup);
  };
  set(axis.child('c:scaling'), 'c:max', format.maximum, 'maximum', 'c:valAx', 'c:dateAx');
  set(axis.child('c:scaling'), 'c:min', format.minimum, 'minimum', 'c:valAx', 'c:dateAx');
  if (visible !== undefined) edits.setChild(axis, 'c:delete', AXIS, `<c:delete val="${Number(!visible)}"/>`);
  if (numberFormat)
    edits.setChild(
      axis,
      'c:numFmt',
      AXIS,
      `<c:numFmt formatCode="${escapeAttribute(numberFormat)}" sourceLinked="0"/>`,
    );
  if (labelFont || labelRotation !== undefined)
    edits.setChild(axis, 'c:txPr', AXIS, textProperties(axis.child('c:txPr'), labelFont, labelRotation));
  set(axis, 'c:tickLblSkip', format.labelInterval, 'interval of labels', 'c:catAx');
  set(axis, 'c:majorUnit', format.majorUnit, 'major unit', 'c:valAx', 'c:dateAx');
  set(axis, 'c:majorTimeUnit', format.timeUnit, 'time unit', 'c:dateAx');
  set(axis, 'c:dispUnits', format.displayUnit, 'display unit', 'c:valAx');
}

/** Each axis that the format says something of, with what it says. */
export function formattedAxes(area: XmlElement, { axes = [] }: ChartFormat, warn: Warn): [XmlElement, AxisFormat][] {
  return axisGroups(area).flatMap(([plot], group) =>
    (axes[group] ?? []).flatMap((format, at): [XmlElement, AxisFormat][] => {
      if (!format || Object.values(format).every((value) => value === undefined)) return [];
      const axis = plot && axesFor(plot)[at];
      if (!axis) warn('The chart lacks an axis that has settings.');
      return axis ? [[axis, format]] : [];
    }),
  );
}

/** All but the titles' fonts, since the titles come with the data. */
export function formatAxes(edits: XmlEdits, area: XmlElement, format: ChartFormat, warn: Warn): void {
  for (const [axis, own] of formattedAxes(area, format, warn)) formatAxis(edits, axis, own, warn);
}
