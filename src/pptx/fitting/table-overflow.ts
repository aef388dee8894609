import type { Site } from '../../bindings/site';
import { diagnostic, type Fix } from '../../diagnostics/diagnostic';
import type { Size } from '../../drawing/image/placement';
import { EMU_PER_POINT } from '../../drawing/units';
import type { XmlElement } from '../../ooxml/xml/element';
import type { SlideContext } from '../context';
import { slideSizeOf } from '../deck/presentation';
import { boxOnSlide } from '../shapes/frame';
import { nameOf } from '../shapes/shape';
import type { Surroundings } from '../survey';
import { Neighbours } from './covered-shapes';
import { warnOfOverflow } from './fitted-text';

const CONTINUE: Fix = { kind: 'key', key: 'Continue', option: 'Overflow' };
const FEWER_COLUMNS = 'Set KeepTotalWidth, or show fewer columns';

/**
 * Gives the check of a table's size on a generated slide. `stopping` is the binding that could let its rows continue on
 * further slides, and does not.
 */
export function tableOverflowCheck(
  frame: XmlElement,
  stopping: Site | undefined,
  surroundings: Surroundings,
): (size: Size, context: SlideContext) => void {
  const { part, place, target } = surroundings;
  const slide = slideSizeOf(part.file);
  const box = boxOnSlide(frame, part);
  const fewerRows = stopping ? 'Let it continue on further slides, or show fewer rows' : 'Shorten its tallest row';
  const runsOff = (emu: number): string => `the table runs about ${Math.ceil(emu / EMU_PER_POINT)} pt off the slide`;
  let neighbours: Neighbours | undefined;

  return ({ width, height }, context) => {
    const below = box.y + height - slide.height;
    const beside = width > box.width ? box.x + width - slide.width : 0;
    if (below > 0) return warnOfOverflow(surroundings, frame, context, `${runsOff(below)}. ${fewerRows}`);
    if (beside > 0) return warnOfOverflow(surroundings, frame, context, `${runsOff(beside)}. ${FEWER_COLUMNS}`);
    const { page, scope, outcome } = context;
    if (!page || (width <= box.width && height <= box.height)) return;
    const grown = { ...box, width, height };
    const around = (neighbours ??= new Neighbours(frame, part));
    if (!around.mayBeCoveredBy(grown)) return;
    (outcome.checks ??= []).push((written) => {
      const covered = around.coveredBy(grown, written);
      if (!covered || !scope.rendering.isFirst(frame, 'overflow')) return;
      const isBelow = covered.box.y > box.y && covered.box.x < box.x + box.width;
      const advice = `${isBelow ? fewerRows : FEWER_COLUMNS}, or move what it covers`;
      const cause = `On generated slide ${page.number} the table grows over the ${nameOf(covered.element)}. ${advice}.`;
      const location = { place, target, binding: stopping?.binding.id };
      scope.rendering.report(
        diagnostic('warning', 'overflow', location, cause, isBelow && stopping ? CONTINUE : undefined),
      );
    });
  };
}
