import type { Draft } from '../../ooxml/package/draft';
import type { XmlElement } from '../../ooxml/xml/element';
import type { Bindings } from '../bind/find';
import type { Workbook } from '../workbook/workbook';

/** A template on its way through a render, and the draft that is written from it. */
export interface Stage {
  readonly workbook: Workbook;
  readonly bindings: Bindings;
  readonly draft: Draft;
}

/** The highest id that these elements have in an attribute, after which new ones are counted. */
export const highest = (elements: readonly XmlElement[], name: string): number =>
  elements.reduce((most, element) => Math.max(most, element.numberAttr(name) ?? 0), 0);
