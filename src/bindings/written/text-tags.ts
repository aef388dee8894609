import type { Format } from '../binding';
import { findType, typesOf } from '../catalogue';
import { invalid, unknownType, type Mistake, type ReadBinding, type Reading } from './reading';
import { hasCloser, readTag, splitParameters, tagPattern } from './tag';

interface Stretch {
  readonly start: number;
  readonly end: number;
}

export type TextTag =
  | (Stretch & { readonly kind: 'single' | 'opener'; readonly reading: ReadBinding })
  | (Stretch & { readonly kind: 'mistake'; readonly reading: Mistake })
  /** `named` when it can be nothing but a closer; otherwise it is one only while a wrapper is open. */
  | (Stretch & { readonly kind: 'closer'; readonly named: boolean });

/** Short names for tags, by their name in lower case: `<<F1>>` may stand for `<<Field:customer.name>>`. */
export type TagVariables = ReadonlyMap<string, Reading>;

/**
 * The parameters of a condition whose key is a comparison, as in `<<Visible:salary > 80000>`. Its `>` would otherwise
 * end the tag, and the rest would show as text.
 */
const COMPARISON = String.raw`[^<>«»]+?(?:(?:<>|<=?|>=| > )[^<>«»]*[^<>«»\s]|>\s*-?\d[\d.,]*)(?=>)`;
const CONDITIONS = typesOf('pptx', 'text').flatMap(({ role, name }) => (role === 'condition' ? name : []));
const PARAMETERS = String.raw`(?<=(?:${CONDITIONS.join('|')})\s*:)${COMPARISON}|[^<>«»]*`;
const TAG = new RegExp(
  String.raw`(?:<<|«)\s*([A-Za-z]\w*)\s*(?::(${PARAMETERS}))?(>>|»|>)?|(?<!<)<([^<>«»]*)(?:>>|»)`,
  'gi',
);

/** A quick test that spares plain text the scan. */
const mayHoldTag = (text: string): boolean => text.includes('<') || text.includes('«');

function readOpener(match: RegExpExecArray, format: Format, variables?: TagVariables): Reading | undefined {
  const [written, name = '', parameters, ending] = match;
  const type = findType(format, 'text', name);
  if (parameters === undefined) {
    const variable = ending && variables?.get(name.toLowerCase());
    if (variable) return variable;
    // «Field» and <<List>> are how other products write a field of that name.
    return undefined;
  }
  if (!type) return ending ? unknownType(name, format, 'text', false) : undefined;
  if (!ending || (ending === '>') !== hasCloser(type)) {
    return invalid(`${written.trim().slice(0, 80)} does not end as it should. Write it as ${tagPattern(type)}.`);
  }
  return readTag(type, splitParameters(parameters));
}

/** The tags typed in a text, in order. Text that only looks a little like one, such as `a << b`, gives none. */
export function scanTextTags(text: string, format: Format, variables?: TagVariables): TextTag[] {
  if (!mayHoldTag(text)) return [];
  const tags: TextTag[] = [];
  for (const match of text.matchAll(TAG)) {
    const stretch = { start: match.index, end: match.index + match[0].length };
    const closerText = match[4]?.split(':')[0]!.trim();
    if (closerText !== undefined) {
      const named = closerText === '' || findType(format, 'text', closerText)?.wraps === true;
      if (format === 'pptx') tags.push({ ...stretch, kind: 'closer', named });
      continue;
    }
    const reading = readOpener(match, format, variables);
    if (!reading) continue;
    if ('cause' in reading) tags.push({ ...stretch, kind: 'mistake', reading });
    else tags.push({ ...stretch, kind: hasCloser(reading.type) ? 'opener' : 'single', reading });
  }
  return tags;
}
