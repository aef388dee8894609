import type { BindingType } from '../bindings/catalogue/binding-type';
import type { Register } from '../bindings/register';
import type { Package, Part } from '../ooxml/package/package';
import type { XmlElement } from '../ooxml/xml/element';
import { Story, type ElementCompiler } from './compile/story';
import type { Definitions } from './definitions';
import type { WordField } from './field-marks';
import { DocumentSurvey } from './survey/survey';

const STORY_KINDS = ['header', 'footer', 'footnotes', 'endnotes', 'comments'];
const REFRESHED = ['SEQ', 'REF', 'NOTEREF', 'PAGEREF', 'STYLEREF', 'TOC', 'IF', '='];
const NUMBERED = /(?:[ :]id=["']|<w:id w:val=["']|_x0000_[a-z])(\d+)/g;

/** A Word file with its bindings found: a template, or a document that one inserts. */
export class WordDocument {
  readonly survey: DocumentSurvey;
  readonly stories = new Map<Part, Story>();
  readonly body: Story;
  private readonly types: ReadonlySet<BindingType>;
  private readonly referenced = new Map<string, Set<string | undefined>>();
  private numbers: Set<number> | undefined;
  private outdates: boolean | undefined;
  private named: Map<string, XmlElement> | undefined;

  constructor(
    readonly file: Package,
    register: Register,
    readonly definitions: Definitions,
    readonly compileElement: ElementCompiler,
    /** Of an inserted document: gives a part's markup as it must be in the host. */
    readonly adapt?: (part: Part) => XmlElement,
  ) {
    this.survey = new DocumentSurvey(register);
    this.body = this.addStory(file.main, 'body', 'body', 'Body');
    for (const kind of STORY_KINDS) {
      const parts = file.main.related(kind);
      const name = kind[0]!.toUpperCase() + kind.slice(1);
      for (const [index, part] of parts.entries())
        this.addStory(part, kind, `${kind}${index + 1}`, parts.length > 1 ? `${name} ${index + 1}` : name);
    }
    this.types = new Set([...this.survey.controls.values()].map(({ type }) => type));
  }

  private addStory(part: Part, kind: string, id: string, label: string): Story {
    const story = new Story(this, part, this.adapt?.(part) ?? part.xml());
    this.stories.set(part, story);
    this.survey.addStory(story, { id, kind: 'story', label, place: label, address: { story: kind } });
    return story;
  }

  storyOfKind(kind: string): Story | undefined {
    return this.stories.get(this.file.main.related(kind)[0]!);
  }

  /** Every number that serves as an id of any kind. */
  get usedNumbers(): ReadonlySet<number> {
    return (this.numbers ??= new Set(
      [...this.stories.values()].flatMap(({ root }) => [...root.source.matchAll(NUMBERED)].map(([, id]) => Number(id))),
    ));
  }

  /** The start of each bookmark, by its name in lower case. */
  get bookmarks(): ReadonlyMap<string, XmlElement> {
    return (this.named ??= new Map(
      [...this.stories.values()]
        .flatMap(({ root }) => root.findAll('w:bookmarkStart'))
        .map((start) => [start.attr('w:name')?.toLowerCase() ?? '', start]),
    ));
  }

  /** The ids of the footnotes, endnotes or comments that the text refers to. */
  referencedNotes(kind: string): ReadonlySet<string | undefined> {
    let ids = this.referenced.get(kind);
    if (!ids) {
      const references = [...this.stories.values()].flatMap(({ root }) => root.findAll(`w:${kind}Reference`));
      this.referenced.set(kind, (ids = new Set(references.map((reference) => reference.attr('w:id')))));
    }
    return ids;
  }

  /** Whether a render may outdate one of its fields, or break a link within it. */
  get needsRefresh(): boolean {
    const readsText = ({ name }: WordField): boolean =>
      REFRESHED.includes(name) || this.bookmarks.has(name.toLowerCase());
    const linksWithin = ({ root, fields }: Story): boolean =>
      root.source.includes(' w:anchor=') || fields.some((field) => /^\s*HYPERLINK\s+\\l/i.test(field.ownCode));
    return (this.outdates ??= [...this.stories.values()].some(
      (story) => story.fields.some(readsText) || linksWithin(story),
    ));
  }

  /** Whether it holds a control of a type that passes the test. */
  uses(test: (type: BindingType) => boolean | undefined): boolean {
    return [...this.types].some(test);
  }
}
