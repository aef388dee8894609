import { statSync } from 'node:fs';
import { GlobalFonts, type SKRSContext2D } from '@napi-rs/canvas';
import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';

/** Free fonts with the same widths as the ones that Office uses most, so that lines break alike. */
const TWINS: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^calibri/i, ['Carlito']],
  [/^cambria/i, ['Caladea']],
  [/^arial narrow/i, ['Liberation Sans Narrow']],
];
const GENERIC: Readonly<Record<string, readonly string[]>> = {
  'sans-serif': ['Arial', 'Liberation Sans', 'Arimo', 'Helvetica', 'Noto Sans', 'DejaVu Sans'],
  serif: ['Times New Roman', 'Liberation Serif', 'Tinos', 'Times', 'Noto Serif', 'DejaVu Serif'],
  monospace: ['Courier New', 'Liberation Mono', 'Cousine', 'Menlo', 'DejaVu Sans Mono'],
};
const CSS_FONT = /^(.*?[\d.]px(?:\/\S+)? )(.+)$/;

const loadedFolders = new Set<string>();
/** By name in lower case. */
let installed: Map<string, string> | undefined;

function installedFonts(folder: string | undefined): ReadonlyMap<string, string> {
  if (folder && !loadedFolders.has(folder)) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new BinderyError('unreadable-file', `${folder}: There is no such folder of fonts.`);
    GlobalFonts.loadFontsFromDir(folder);
    loadedFolders.add(folder);
    installed = undefined;
  }
  return (installed ??= new Map(GlobalFonts.families.map(({ family }) => [family.toLowerCase(), family])));
}

interface Choice {
  /** The CSS font to draw with. */
  readonly font: string;
  readonly missing?: string;
  readonly substitute?: string;
}

/** Chooses the fonts for one document. The canvas would replace a missing one too, but not say by which. */
export class FontChooser {
  /** The texts that have been drawn since this was last cleared. */
  readonly texts = new Set<string>();
  private readonly installed: ReadonlyMap<string, string>;
  private readonly choices = new Map<string, Choice>();
  private readonly substitutes = new Map<string, string | undefined>();

  constructor(folder: string | undefined) {
    this.installed = installedFonts(folder);
  }

  /** Makes the context draw with the chosen fonts, and notes the missing ones that any text is drawn in. */
  watch(context: SKRSContext2D): void {
    const native = Object.getPrototypeOf(context) as SKRSContext2D;
    Object.defineProperties(context, {
      font: {
        get: () => Reflect.get(native, 'font', context),
        set: (font: string) => Reflect.set(native, 'font', this.choose(font).font, context),
      },
      fillText: {
        value: (...call: Parameters<SKRSContext2D['fillText']>) => {
          const { missing, substitute } = this.choose(context.font);
          if (missing && call[0].trim()) this.substitutes.set(missing, substitute);
          this.texts.add(call[0]);
          native.fillText.apply(context, call);
        },
      },
    });
  }

  get diagnostics(): Diagnostic[] {
    return [...this.substitutes].map(([missing, substitute]) => {
      const outcome = substitute ? `"${substitute}" stands in for it` : 'No other font is, either';
      const cause = `It is not installed. ${outcome}. Install it, or put it in the fonts folder.`;
      return diagnostic('warning', 'missing-font', { place: `Font "${missing}"` }, cause);
    });
  }

  private choose(font: string): Choice {
    let choice = this.choices.get(font);
    if (!choice) this.choices.set(font, (choice = this.resolve(font)));
    return choice;
  }

  private resolve(font: string): Choice {
    const [, style, list] = CSS_FONT.exec(font) ?? [];
    if (!list) return { font };
    const families = list.split(',').map((family) => family.trim().replace(/^["']|["']$/g, ''));
    const [wanted = ''] = families;
    if (this.installed.has(wanted.toLowerCase())) return { font };
    const twins = TWINS.find(([pattern]) => pattern.test(wanted))?.[1] ?? [];
    const generic = families.findLast((family) => Object.hasOwn(GENERIC, family)) ?? 'sans-serif';
    const substitute = [...twins, ...GENERIC[generic]!, ...this.installed.values()]
      .map((family) => this.installed.get(family.toLowerCase()))
      .find(Boolean);
    if (Object.hasOwn(GENERIC, wanted)) return { font: substitute ? `${style}"${substitute}", ${list}` : font };
    // The missing name stays first, where it is found again when text is drawn.
    return { font: substitute ? `${style}"${wanted}", "${substitute}", ${list}` : font, missing: wanted, substitute };
  }
}
