import { holdsField, readAltText, type AltText } from '../../bindings/written/alt-text';
import { HOST_TAGS } from '../../bindings/written/host-tags';
import type { Part } from '../../ooxml/package/package';
import type { XmlEdits } from '../../ooxml/xml/edits';
import { HostTag } from '../host-tags';
import { applicationPropertiesOf, identityOf, type Shape } from './shape';

/** A shape's bindings, wherever they are written. */
export interface ShapeBindings extends AltText {
  readonly written: string;
  /** Older versions of PowerPoint have a title beside the description, and authors use either. */
  readonly attribute: 'descr' | 'title';
  readonly tag: HostTag | undefined;
}

export function readShapeBindings({ element }: Shape, part: Part): ShapeBindings {
  const identity = identityOf(element);
  const [described, titled] = (['descr', 'title'] as const).map((attribute) => {
    const written = identity?.attr(attribute) ?? '';
    return { ...readAltText(written), written, attribute };
  });
  const real = described!.readings.length === 0 && titled!.readings.length > 0 ? titled! : described!;
  const tag = HostTag.find(part, applicationPropertiesOf(element), HOST_TAGS.shape);
  const found = tag ? { ...real, ...readAltText(tag.value), written: tag.value, tag } : { ...real, tag };
  const description = found.description || real.description;
  // Only what the binding itself says, or what holds a Field, can be about the new picture.
  const picture = found.readings.find((reading) => 'type' in reading && reading.type.role === 'picture');
  const isStale = picture && 'binding' in picture && !holdsField(description);
  return { ...found, description: isStale ? (picture.binding.options.AltText ?? '') : description };
}

/** Sets it on the shape and its fallbacks, and on an embedded object's preview, which mirrors it. */
export function setAltText<Context>(edits: XmlEdits<Context>, shape: Shape, attribute: string, text: string): void {
  for (const element of [shape.element, ...shape.fallbacks]) {
    const identities = element.name === 'p:grpSp' ? [identityOf(element)] : element.findAll('p:cNvPr', 'p14:cNvPr');
    identities.forEach((identity, index) => {
      if (identity && (index === 0 || identity.attr(attribute)))
        edits.setAttribute(identity, attribute, text || undefined);
    });
  }
}
