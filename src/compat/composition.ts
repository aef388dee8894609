import { Files } from '../bindings/files';
import { Rendering } from '../bindings/rendering';
import { Scope } from '../bindings/scope';
import { BinderyError } from '../diagnostics/error';
import type { Limits } from '../diagnostics/limits';
import { Package, type PackageSettings } from '../ooxml/package/package';
import { Composer } from '../pptx/facade';
import { fileTypeOf, formatOf, retype } from '../template/file-types';
import { planLeftoverRemoval } from '../template/leftovers';
import { ProjectParts } from '../template/project/project-parts';

/** A deck that another service's input takes slides from, without Bindery's own parts. */
export function openDeck(bytes: Uint8Array, settings: PackageSettings): Package {
  const file = Package.open(bytes, settings);
  if (formatOf(fileTypeOf(file)) !== 'pptx')
    throw new BinderyError('unreadable-file', 'This is not a PowerPoint file.');
  return new ProjectParts(file).without();
}

/** A scope without data, through which the engine's operations count their limits. */
export function emptyScope(limits: Limits): Scope {
  return new Scope(
    new Rendering({ limits, files: new Files({}, limits), deadline: performance.now() + limits.renderMs }),
    null,
  );
}

/** One deck that is being composed, within the limits of a render. */
export class Composition extends Composer {
  readonly scope: Scope;

  constructor(private readonly file: Package) {
    super(file);
    this.scope = emptyScope(file.limits);
  }

  /** As a .pptx file. */
  save(): Uint8Array {
    this.finish();
    planLeftoverRemoval(this.file, 'pptx')(this.draft);
    retype(this.draft, 'pptx');
    return this.draft.save();
  }
}
