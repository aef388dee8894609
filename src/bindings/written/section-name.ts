import { findType } from '../catalogue';
import type { TypeName } from '../catalogue/type-name';
import { invalid, unknownType, type Reading } from './reading';
import { readTag, splitParameters, tagPattern } from './tag';

/** A section that holds its own slides, or a marker that opens or closes a binding around several sections. */
type SectionName = { readonly kind: 'whole' | 'opener'; readonly reading: Reading } | { readonly kind: 'closer' };

const OPENER = /^\s*(?:<<|«)\s*([A-Za-z]\w*)\s*:(.*?)(>>|»|>)?\s*$/s;
const CLOSER = /^\s*<(?!<)\s*(\w*)[^<>]*(?:>>|»)\s*$/;

const TYPES_BY_COUNT: Readonly<Record<number, TypeName<'pptx', 'section'>>> = {
  3: 'SlideElement',
  4: 'SlideElementRepeat',
};

/** Documotor's own pages spell the two element bindings with the name of a type that has fewer parameters. */
function spelledType(name: string, count: number): string {
  if (!/^(Repeat|SlideElement)$/i.test(name)) return name;
  return TYPES_BY_COUNT[count] ?? name;
}

/** Undefined for a plain name. */
export function readSectionName(text: string): SectionName | undefined {
  const closed = CLOSER.exec(text)?.[1];
  if (closed === '' || (closed && findType('pptx', 'section', closed))) return { kind: 'closer' };
  const [, name, parameters = '', ending] = OPENER.exec(text) ?? [];
  if (!name) return undefined;

  const pieces = splitParameters(parameters);
  const type = findType('pptx', 'section', spelledType(name, pieces.length));
  if (!type) {
    const reading = unknownType(name, 'pptx', 'section', false);
    return reading && { kind: 'whole', reading };
  }
  if (!ending || (ending === '>' && !type.wraps)) {
    return { kind: 'whole', reading: invalid(`The name does not end in >>. Write it as ${tagPattern(type)}.`) };
  }
  return { kind: ending === '>' ? 'opener' : 'whole', reading: readTag(type, pieces) };
}
