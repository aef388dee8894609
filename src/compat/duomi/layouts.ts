import type { Package, Part } from '../../ooxml/package/package';

export interface DeckLayout {
  readonly part: Part;
  /** The position of its master. */
  readonly master: number;
}

const listed = (owner: Part, list: string): Part[] =>
  owner
    .xml()
    .child(list)
    ?.children.flatMap((entry) => owner.target(entry.attr('r:id')) ?? []) ?? [];

/** In the order of PowerPoint's gallery. */
export const layoutsOf = ({ main }: Package): DeckLayout[] =>
  listed(main, 'p:sldMasterIdLst').flatMap((owner, master) =>
    listed(owner, 'p:sldLayoutIdLst').map((part) => ({ part, master })),
  );

export const layoutNameOf = (layout: Part | undefined): string | null =>
  layout?.xml().child('p:cSld')?.attr('name') ?? null;
