import type { Site } from '../../bindings/site';
import { describeValue } from '../../diagnostics/json';
import { didYouMean, nearest } from '../../diagnostics/suggest';
import { readRgb } from '../../drawing/color';
import { compact, runPlan } from '../../ooxml/xml/plan';
import { underFormat, type Surroundings } from '../compile/surroundings';
import { withLook, type Context, type Look, type WordPlan } from '../context';
import { setting, shading, valueOf, type Changes } from '../properties';
import { contentIn, levelOf } from '../structure';
import type { Control } from './control';

/** Word's limit, in points. */
const LARGEST_SIZE = 1638;

export function sizeChanges(points: number): Changes {
  const halves = Math.round(points * 2);
  return { 'w:sz': setting('w:sz', halves), 'w:szCs': setting('w:szCs', halves) };
}

/** Some words of a paragraph can take only the character half of a paragraph style. */
function styleLook(name: string, site: Site, { output, scope }: Context, inLine: boolean): Look {
  const style = output.additions.style(name);
  const id = style?.attr('w:styleId') ?? '';
  const kind = style?.attr('w:type') ?? 'paragraph';
  const characterStyle = kind === 'character' ? id : inLine && valueOf(style, 'w:link');
  if (characterStyle) return { run: { 'w:rStyle': setting('w:rStyle', characterStyle) } };
  if (style && kind === 'paragraph' && !inLine) return { paragraph: { 'w:pStyle': setting('w:pStyle', id) } };
  const names = [...output.additions.definitions.styles.values()].flatMap((each) => valueOf(each, 'w:name') ?? []);
  const cause = style
    ? `The style "${name}" is a ${kind} style, which cannot be given to ${inLine ? 'a part of a paragraph' : 'text'}.`
    : `The template has no style "${name}".${didYouMean(nearest(name, names))} Word saves a style once it has been used.`;
  site.report(scope, 'warning', 'unknown-style', cause);
  return {};
}

export function format({ site, element, level, content }: Control, where: Surroundings): WordPlan {
  const plan = compact(content(underFormat(where)));
  const [first] = contentIn(element.child('w:sdtContent') ?? element);
  const own = levelOf(element);
  const shaded = own === 'run' ? 'run' : level === 'block' && first?.name !== 'w:tbl' ? 'paragraph' : 'cell';
  return [
    (out, context): void => {
      const { scope } = context;
      const { ForegroundColor, BackgroundColor, FontSize, Style } = site.model(scope, 'format') ?? {};
      const color = readRgb(site, scope, ForegroundColor, `"${site.key}.ForegroundColor"`);
      const background = readRgb(site, scope, BackgroundColor, `"${site.key}.BackgroundColor"`);
      const size = Number(FontSize);
      const sized = size >= 1 && size <= LARGEST_SIZE;
      if (!sized && (FontSize ?? '') !== '')
        site.report(
          scope,
          'error',
          'wrong-data',
          `"${site.key}.FontSize" is ${describeValue(FontSize)}, not a size from 1 to ${LARGEST_SIZE} points.`,
        );
      let inner = withLook(context, Style ? styleLook(Style, site, context, level === 'run') : {});
      inner = withLook(inner, {
        run: { ...(color && { 'w:color': setting('w:color', color.rgb) }), ...(sized && sizeChanges(size)) },
      });
      if (background)
        inner = withLook(inner, { [shaded]: { 'w:shd': shading(background.alpha === 0 ? 'auto' : background.rgb) } });
      runPlan(plan, out, inner);
    },
  ];
}
