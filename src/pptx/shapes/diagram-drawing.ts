import type { Part } from '../../ooxml/package/package';

/** SmartArt is stored as data and as a drawing of it. The data names the drawing by one of the slide's relationships. */
export function drawingIdOf(data: Part): string | undefined {
  return data.xml().find('dsp:dataModelExt')?.attr('relId');
}
