import type { Package, Part } from '../../ooxml/package/package';
import type { Story } from '../story';
import type { DeckSurvey } from '../survey';
import { compileDesign } from './compile-slide';
import { readSections, readSlides, type DeckSection, type DeckSlide } from './presentation';
import { compileSections, type SlideGroup } from './section-tree';

/** A presentation, compiled. */
export class Deck {
  readonly slides: readonly DeckSlide[];
  readonly sections: readonly DeckSection[];
  readonly content: SlideGroup;
  /** The layouts and masters that hold bindings or links to slides. */
  readonly designs: readonly Story[];

  constructor(
    readonly file: Package,
    readonly survey: DeckSurvey,
  ) {
    this.slides = readSlides(file);
    this.sections = readSections(file, this.slides);
    this.content = compileSections(this.slides, this.sections, survey);
    const masters = file.main.related('slideMaster', 'notesMaster', 'handoutMaster');
    const designs = masters.flatMap((master): Part[] => [master, ...master.related('slideLayout')]);
    this.designs = designs.flatMap((part, index) => compileDesign(part, survey, index) ?? []);
  }
}
