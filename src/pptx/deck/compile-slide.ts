import type { Site } from '../../bindings/site';
import { HOST_TAGS } from '../../bindings/written/host-tags';
import type { Part } from '../../ooxml/package/package';
import { XmlEdits } from '../../ooxml/xml/edits';
import type { SlideContext } from '../context';
import { HostTag } from '../host-tags';
import { compileShapes, type ShapeFindings } from '../shapes/compile-shapes';
import { slotsOf } from '../slots';
import { Story } from '../story';
import { enter, type Surroundings, type DeckSurvey } from '../survey';
import type { BoundTable } from '../tables/bound-table';
import { readNotesBlocks, type NotesBlocks } from '../text/notes-blocks';
import type { DeckSlide } from './presentation';

export interface CompiledSlide extends DeckSlide {
  readonly story: Story;
  readonly notes: Story | undefined;
  /** The keys whose values tag each copy, for links to find it by. */
  readonly references: readonly Site[];
  /** The tables that may need more slides. */
  readonly continuing: readonly BoundTable[];
}

export const slideTargetOf = ({ id }: DeckSlide): string => `s${id}`;

export const sectionTagOf = ({ part }: DeckSlide): HostTag | undefined =>
  HostTag.find(part, part.xml().child('p:cSld'), HOST_TAGS.section);

/** PowerPoint recomputes the field, but other programs show the stored number. */
function renumber(edits: XmlEdits<SlideContext>, first: number): void {
  if (!edits.element.source.includes('slidenum')) return;
  for (const field of edits.element.findAll('a:fld')) {
    const text = field.attr('type') === 'slidenum' ? field.child('a:t') : undefined;
    if (text && /^\d+$/.test(text.text))
      edits.replaceContent(text, (out, { page }) => out.write(String(first + (page?.number ?? 1) - 1)));
  }
}

function compileStory(surroundings: Surroundings, findings: ShapeFindings): Story {
  const { edits, part } = surroundings;
  if (surroundings.address.slide) renumber(edits, part.file.main.xml().numberAttr('firstSlideNum') ?? 1);
  const tree = part.xml().child('p:cSld', 'p:spTree');
  if (tree) compileShapes(tree, surroundings, findings);
  return new Story(part, edits);
}

const editsOf = (part: Part): XmlEdits<SlideContext> => new XmlEdits(part.xml());

function compileNotes(
  part: Part,
  blocks: NotesBlocks,
  slide: Surroundings,
): Pick<CompiledSlide, 'notes' | 'references'> {
  const surroundings = enter(
    { ...slide, part, edits: editsOf(part), slots: slotsOf(part) },
    { id: 'notes', kind: 'story', name: 'notes', address: { story: 'notes' } },
  );
  const { survey, place, target, scope } = surroundings;
  for (const cause of blocks.mistakes) survey.register.report({ code: 'invalid-binding', cause }, { place, target });
  const references = blocks.references.flatMap(
    ({ line, reading }) =>
      survey.addBinding(
        reading,
        { place, target, scope, written: line.text },
        { kind: 'text', part, tag: line, bare: true },
      ) ?? [],
  );
  return { references, notes: compileStory(surroundings, { tables: [], skipped: blocks.paragraphs }) };
}

/** `parent` is the target of its section, and `scope` the binding whose scope it lies in. */
export function compileSlide(
  slide: DeckSlide,
  survey: DeckSurvey,
  parent: string | undefined,
  scope: string | undefined,
): CompiledSlide {
  const { part, id, number } = slide;
  const target = slideTargetOf(slide);
  const place = `Slide ${number}`;
  const address = { slide: id };
  survey.addTarget(
    { id: target, kind: 'slide', label: place, place, parent, scope, address },
    { kind: 'slide', slide },
  );
  const [notes] = part.related('notesSlide');
  const blocks = notes && readNotesBlocks(notes.xml());
  const surroundings: Surroundings = {
    survey,
    part,
    edits: editsOf(part),
    slots: slotsOf(part),
    variables: blocks?.variables,
    target,
    place,
    address,
    scope,
  };

  const removeTag = sectionTagOf(slide)?.remove(surroundings.edits);
  if (removeTag) surroundings.edits.prepend(part.xml(), (_, context) => removeTag(context.part));
  const tables: BoundTable[] = [];
  const story = compileStory(surroundings, { tables });
  const fromNotes = notes && blocks ? compileNotes(notes, blocks, surroundings) : { notes: undefined, references: [] };
  return { ...slide, story, ...fromNotes, continuing: tables.filter(({ continues }) => continues) };
}

/** A quick test that spares most layouts their parsing. */
function mayHoldTags(part: Part): boolean {
  return (
    /&lt;|«|≪|Bindings|CDATA|&#/.test(part.text()) ||
    part.relationships.some(({ kind }) => ['slide', 'tags', 'chart', 'diagramData', 'hyperlink'].includes(kind))
  );
}

/** A layout or a master. Undefined when it holds nothing to render. */
export function compileDesign(part: Part, survey: DeckSurvey, index: number): Story | undefined {
  if (!mayHoldTags(part)) return undefined;
  const root = part.xml();
  const name = root.child('p:cSld')?.attr('name');
  const place =
    root.name === 'p:sldLayout'
      ? `Layout "${name ?? index + 1}"`
      : root.name === 'p:sldMaster'
        ? 'Slide master'
        : 'Notes or handout master';
  const target = `d${index}`;
  const address = { story: 'layout' };
  const targets = survey.targets.length;
  const bindings = survey.register.bindings.length + survey.register.diagnostics.length;
  survey.addTarget({ id: target, kind: 'story', label: place, place, address });
  const story = compileStory(
    { survey, part, edits: editsOf(part), slots: slotsOf(part), target, place, address },
    { tables: [] },
  );
  // A deck has dozens of layouts, which would drown its slides in a list of targets.
  if (survey.register.bindings.length + survey.register.diagnostics.length === bindings)
    survey.targets.length = targets;
  return story.isStatic ? undefined : story;
}
