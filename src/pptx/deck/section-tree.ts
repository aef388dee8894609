import type { Site } from '../../bindings/site';
import { readSectionName } from '../../bindings/written/section-name';
import type { Holder, DeckSurvey } from '../survey';
import { compileSlide, sectionTagOf, slideTargetOf, type CompiledSlide } from './compile-slide';
import { DEFAULT_SECTION, type DeckSection, type DeckSlide } from './presentation';

/** Slides with a section's name, a binding, or both. */
export interface SlideGroup {
  /** The section that its slides form. Absent for a binding around several sections. */
  readonly heading?: Pick<DeckSection, 'name' | 'id'>;
  readonly site?: Site;
  /** The other keys of a binding that inserts decks. */
  readonly file?: Site;
  readonly data?: Site;
  readonly members: (SlideGroup | CompiledSlide)[];
}

interface Opened {
  readonly group: SlideGroup;
  readonly holder: Holder & { kind: 'section' };
  readonly scope: string | undefined;
}

const UNTITLED_SECTION = 'Untitled Section';

const labelOf = ({ binding }: Site): string => binding.options.Label ?? binding.key;

const scopeIn = (site: Site | undefined, outer: string | undefined): string | undefined =>
  site?.type.opens ? site.binding.id : outer;

function boundGroup(site: Site | undefined, heading: SlideGroup['heading']): SlideGroup {
  return { heading, site, file: site?.parameter('File'), data: site?.parameter('Data'), members: [] };
}

/** Neighbouring slides with the same tag, or with none. */
function runsByTag(slides: readonly DeckSlide[]): { written: string | undefined; slides: DeckSlide[] }[] {
  const runs: ReturnType<typeof runsByTag> = [];
  for (const slide of slides) {
    const written = sectionTagOf(slide)?.value;
    if (runs.length === 0 || runs.at(-1)!.written !== written) runs.push({ written, slides: [] });
    runs.at(-1)!.slides.push(slide);
  }
  return runs;
}

function compileSlides(
  slides: readonly DeckSlide[],
  survey: DeckSurvey,
  parent: string | undefined,
  scope: string | undefined,
): SlideGroup['members'] {
  return runsByTag(slides).flatMap(({ written = '', slides: run }): SlideGroup['members'] => {
    const name = readSectionName(written);
    const first = run[0]!;
    const last = run.at(-1)!;
    const place = first === last ? `Slide ${first.number}` : `Slides ${first.number} to ${last.number}`;
    const finding = { place, target: slideTargetOf(first), through: slideTargetOf(last), written, scope, tagged: true };
    const site =
      name && name.kind !== 'closer'
        ? survey.addBinding(name.reading, finding, { kind: 'slideTags', slides: run })
        : undefined;
    const members = run.map((slide) => compileSlide(slide, survey, parent, scopeIn(site, scope)));
    return site ? [{ ...boundGroup(site, { name: labelOf(site) }), members }] : members;
  });
}

/** Compiles a deck's slides, nested as its sections' names and its slides' tags say. */
export function compileSections(
  slides: readonly DeckSlide[],
  sections: readonly DeckSection[],
  survey: DeckSurvey,
): SlideGroup {
  if (sections.length === 0) {
    const members = compileSlides(slides, survey, undefined, undefined);
    return { members, heading: members.some((member) => 'members' in member) ? { name: DEFAULT_SECTION } : undefined };
  }
  const root: SlideGroup = { members: [] };
  const open: Opened[] = [];
  sections.forEach(({ name: written, id, slides: own }, index) => {
    const name = readSectionName(written);
    const target = `section${index}`;
    const place = `Section "${written}"`;
    const closed = name?.kind === 'closer' ? open.pop() : undefined;
    if (closed) closed.holder.closer = index;
    else if (name?.kind === 'closer') {
      survey.register.report(
        { code: 'unclosed-binding', cause: 'It closes nothing. The name of the section that opens must end in one >.' },
        { place, target },
      );
    }
    const { group: parent = root, scope } = open.at(-1) ?? {};
    const holder: Opened['holder'] = { kind: 'section', index, opens: name?.kind === 'opener' };
    const site =
      name && name.kind !== 'closer'
        ? survey.addBinding(name.reading, { place, target, written, scope }, holder)
        : undefined;
    const label = site ? labelOf(site) : name ? UNTITLED_SECTION : written;
    const address = { slide: own[0]?.id };
    survey.addTarget(
      {
        id: target,
        kind: 'section',
        label: `Section "${site ? label : written}"`,
        place,
        text: name ? site?.binding.options.Label : written,
        scope,
        address,
      },
      { kind: 'section', index },
    );

    const inner = scopeIn(site, scope);
    const heading = { name: label, id };
    const members = compileSlides(own, survey, target, inner);
    if (name?.kind === 'opener') {
      const group = boundGroup(site, undefined);
      parent.members.push(group);
      open.push({ group, holder, scope: inner });
      if (members.length > 0) group.members.push({ heading, members });
    } else if (name?.kind !== 'closer' || members.length > 0)
      parent.members.push({ ...boundGroup(site, heading), members });
  });
  for (const { site } of open.map(({ group }) => group)) {
    const cause = `It is never closed. Add an empty section named <${site?.type.name}>> after the last one that it covers.`;
    if (site) survey.register.report({ code: 'unclosed-binding', cause }, site.location, { kind: 'close' });
  }
  return root;
}
