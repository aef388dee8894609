import { findType, typeNamed } from '../../bindings/catalogue';
import { readParameters, unknownType, type Reading } from '../../bindings/written/reading';
import { readTag, splitParameters } from '../../bindings/written/tag';
import type { XmlElement } from '../../ooxml/xml/element';
import type { TextPlace } from '../survey';
import { readParagraph } from './paragraph-text';

/** AutoCorrect turns the two hyphens into a dash. */
const MARKER = /^#[-–—\s]*DocuMotor-(Binding-Variables|References)(-End)?[-–—\s]*#$/i;
const VARIABLE = /^([A-Za-z]\w*)\s*:\s*(?:<<|«)\s*(\w+)\s*:([^<>«»]*)(?:>>?|»)$/;

interface Line extends TextPlace {
  readonly text: string;
}

/** The two control blocks that a slide's notes may hold. */
export interface NotesBlocks {
  readonly variables: Map<string, Reading>;
  readonly references: { readonly line: Line; readonly reading: Reading }[];
  /** The paragraphs that the blocks fill. */
  readonly paragraphs: Set<XmlElement>;
  readonly mistakes: string[];
}

function linesOf(paragraph: XmlElement): Line[] {
  const matches = [...readParagraph(paragraph).text.matchAll(/\S(?:[^\n]*\S)?/g)];
  const lines = matches.map(({ 0: text, index }) => ({ paragraph, text, start: index, end: index + text.length }));
  return lines.length > 0 ? lines : [{ paragraph, text: '', start: 0, end: 0 }];
}

function readVariable(text: string, { variables, mistakes }: NotesBlocks): void {
  const [, name, typeName = '', parameters = ''] = VARIABLE.exec(text) ?? [];
  if (!name) {
    mistakes.push(`"${text.slice(0, 80)}" is not a variable. Write it like F1: <<Field:name>>.`);
    return;
  }
  const type = findType('pptx', 'text', typeName);
  variables.set(
    name.toLowerCase(),
    type ? readTag(type, splitParameters(parameters)) : unknownType(typeName, 'pptx', 'text', true),
  );
}

export function readNotesBlocks(notes: XmlElement): NotesBlocks {
  const blocks: NotesBlocks = { variables: new Map(), references: [], paragraphs: new Set(), mistakes: [] };
  const referenceType = typeNamed('pptx', 'text', 'Reference');
  for (const body of notes.findAll('p:txBody')) {
    let open: string | undefined;
    for (const line of body.childrenNamed('a:p').flatMap(linesOf)) {
      const [, name, end] = MARKER.exec(line.text) ?? [];
      if (name || open) blocks.paragraphs.add(line.paragraph);
      if (name) open = end ? undefined : name;
      else if (!open || !line.text) continue;
      else if (/^r/i.test(open))
        blocks.references.push({ line, reading: readParameters(referenceType, { key: line.text }) });
      else readVariable(line.text, blocks);
    }
    if (open) blocks.mistakes.push(`The block has no end. Add the line #-- DocuMotor-${open}-End --#.`);
  }
  return blocks;
}
