import type { Site } from '../../bindings/site';
import type { Part } from '../../ooxml/package/package';
import type { XmlElement } from '../../ooxml/xml/element';
import { compact } from '../../ooxml/xml/plan';
import type { Context, WordPlan } from '../context';
import type { WordDocument } from '../document';
import { fieldsIn, mayHoldFields, type WordField } from '../field-marks';
import { outermost } from '../structure';
import { filledElements, type Fillings } from './fillings';
import { inCopies, topOf, type Surroundings } from './surroundings';
import { mergesDown } from './merges';
import { Ranges } from './ranges';
import { rowMarks } from './row-marks';

/** The output must learn of each of these that is written. */
const TRACKED = [
  'w:sectPr',
  'v:shapetype',
  'w:vMerge',
  'w:footnoteReference',
  'w:endnoteReference',
  'w:commentReference',
];

/** The entry of the compiler. Its parts recurse through this, so none imports the module that imports them all. */
export type ElementCompiler = (element: XmlElement, where: Surroundings) => WordPlan;

interface Analysis {
  readonly ranges: Ranges;
  /** The tables in which a Field merges equal cells. */
  readonly mergesValues: ReadonlySet<XmlElement>;
  /** The elements whose attributes or text hold embedded tags. */
  readonly filled: ReadonlyMap<XmlElement, Fillings>;
  readonly rowMarks: ReadonlyMap<XmlElement, string>;
  /** The elements that are or hold a binding. */
  readonly holdsBinding: ReadonlySet<XmlElement>;
  /** Those that cannot be copied as they are. */
  readonly live: ReadonlySet<XmlElement>;
}

function withAncestors(elements: Iterable<XmlElement>): Set<XmlElement> {
  const found = new Set(elements);
  for (const { parent } of found) if (parent) found.add(parent);
  return found;
}

/** A part that holds text: the body, a header, a footer, the notes or the comments. It is compiled when first rendered. */
export class Story {
  readonly fields: readonly WordField[];
  private analysed: Analysis | undefined;
  private readonly plans = new Map<XmlElement, WordPlan[]>();
  private listed: Map<string, XmlElement[]> | undefined;

  constructor(
    readonly document: WordDocument,
    readonly part: Part,
    readonly root: XmlElement,
  ) {
    this.fields = mayHoldFields(root) ? fieldsIn(root) : [];
  }

  get analysis(): Analysis {
    if (!this.analysed) {
      const { controls, typed, embedded, graphics, unlinked } = this.document.survey;
      const own = (element: XmlElement): boolean => element.source === this.root.source;
      const ranges = new Ranges(
        this.root,
        new Map([...controls].filter(([control, { type }]) => own(control) && !type.transparent)),
      );
      const filled = filledElements(
        [...embedded.values()].flat().filter(({ slot }) => own(slot.element)),
        this.fields,
      );
      const holders = [...controls.keys(), ...typed.keys(), ...graphics.keys(), ...filled.keys()].filter(own);
      const mergesValues = new Set(
        [...controls].flatMap(
          ([control, site]) => (own(control) && mergesDown(site) && control.closest('w:tbl')) || [],
        ),
      );
      const counted = [...mergesValues].flatMap((table) => outermost(table, 'w:tr'));
      const marks = rowMarks(holders.length > 0 ? this.fields : []);
      const others = [
        ...[...unlinked].filter(own),
        ...marks.keys(),
        ...counted,
        ...ranges.lifted,
        ...ranges.fieldParts.keys(),
        ...this.root.findAll(...TRACKED),
      ];
      this.analysed = {
        ranges,
        filled,
        mergesValues,
        rowMarks: marks,
        holdsBinding: withAncestors(holders),
        live: withAncestors([...holders, ...others]),
      };
    }
    return this.analysed;
  }

  get hasBindings(): boolean {
    return this.analysis.holdsBinding.has(this.root);
  }

  siteOf(element: XmlElement): Site | undefined {
    return this.document.survey.controls.get(element);
  }

  compile(element: XmlElement, where: Surroundings): WordPlan {
    return this.document.compileElement(element, where);
  }

  /** Of the root or of a note, for this context. There is one for a copy and one for a traced render, when asked for. */
  plan(element: XmlElement, { copy, scope }: Pick<Context, 'copy' | 'scope'>): WordPlan {
    const copied = copy.renewals !== undefined;
    const traced = scope.rendering.tracer !== undefined;
    let variants = this.plans.get(element);
    if (!variants) this.plans.set(element, (variants = []));
    return (variants[Number(copied) + 2 * Number(traced)] ??= this.compileTop(element, copied, traced));
  }

  private compileTop(element: XmlElement, copied: boolean, traced: boolean): WordPlan {
    const top = topOf(this, traced);
    return compact(this.compile(element, copied ? inCopies(top) : top));
  }

  /** The numbered lists that lie wholly inside an element. */
  listsWithin(element: XmlElement): Set<string> {
    const { definitions } = this.document;
    if (!this.listed) {
      this.listed = new Map();
      for (const paragraph of this.root.findAll('w:p')) {
        const item = paragraph.closest('mc:Fallback') ? undefined : definitions.listItem(paragraph);
        if (!item || definitions.levelsOf(item.list).get(item.level)?.child('w:numFmt')?.attr('w:val') === 'bullet')
          continue;
        this.listed.set(item.list, [this.listed.get(item.list)?.[0] ?? paragraph, paragraph]);
      }
    }
    return new Set(
      [...this.listed].flatMap(([list, ends]) => (ends.every((end) => element.contains(end)) ? [list] : [])),
    );
  }
}
