import type { Scope } from '../../bindings/scope';
import type { DraftPart } from '../../ooxml/package/draft-part';
import { XML_DECLARATION } from '../../ooxml/xml/escape';
import { runPlan } from '../../ooxml/xml/plan';
import { SinkWriter } from '../block-writer';
import type { Story } from '../compile/story';
import { inCopy, type Context, type Renewals } from '../context';
import { dropHiddenDrawings } from './relationships';

export function writeStory(story: Story, context: Context): void {
  const plan = story.plan(story.root, context);
  context.part.writePlan([XML_DECLARATION, (out): void => runPlan(plan, new SinkWriter(out), context)], context);
  dropHiddenDrawings(context.part);
}

/** The headers and footers of one render. Each copy of a section gets its own, filled in its scope. */
export class Margins {
  private readonly last = new Map<Story, { scope: Scope; renewals: Renewals | undefined; id: string }>();

  /** The id under which the body reaches the header or footer that `body` calls `id`. */
  relate(body: Story, id: string | undefined, context: Context): string | undefined {
    const link = body.part.relationship(id);
    const story = link?.part && body.document.stories.get(link.part);
    if (!story) return undefined;
    const { scope, copy, output } = context;
    const last = this.last.get(story);
    if (last && last.renewals === copy.renewals && (last.scope === scope || !story.hasBindings)) return last.id;

    const isCopy = last !== undefined || copy.renewals !== undefined;
    const part: DraftPart = isCopy ? output.draft.copy(story.part) : output.draft.part(story.part);
    if (isCopy || story.hasBindings)
      writeStory(story, inCopy({ scope, output, copy, part }, scope, story.root, isCopy));
    const own = isCopy ? context.part.relate(link.type, part) : link.id;
    this.last.set(story, { scope, renewals: copy.renewals, id: own });
    return own;
  }
}
