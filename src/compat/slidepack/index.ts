import { readData } from '../../data';
import { hasErrors, type Diagnostic } from '../../diagnostics/diagnostic';
import { BinderyError } from '../../diagnostics/error';
import type { RgbColor } from '../../drawing/color';
import type { Package, PackageSettings } from '../../ooxml/package/package';
import { readSlides, setThemeColors, THEME_COLORS } from '../../pptx/facade';
import { Composition, openDeck } from '../composition';
import { Input, type Field } from '../input';
import { InputZip } from '../input-zip';
import { addSlides } from './slide';

export interface SlidePackResult {
  /** A .pptx file. With errors it lacks what they concern. */
  readonly bytes: Uint8Array;
  readonly slides: number;
  readonly diagnostics: Diagnostic[];
}

function readTheme(colors: Field): Map<string, RgbColor | string> {
  const entries = THEME_COLORS.flatMap((name): [string, RgbColor | string][] => {
    const color = colors.get(name).color();
    return color ? [[name, 'rgb' in color ? color : color.theme]] : [];
  });
  return new Map(entries);
}

function openInput(bytes: Uint8Array, settings: PackageSettings): InputZip {
  const zip = InputZip.holding(bytes, settings, 'data.json', 'template.pptx');
  if (zip) return zip;
  const cause = InputZip.holding(bytes, settings, 'data.json')
    ? 'There is no template.pptx beside data.json in the zip.'
    : 'The zip holds no data.json.';
  throw new BinderyError('unreadable-file', cause);
}

function openTemplate(zip: InputZip, settings: PackageSettings): Package {
  try {
    return openDeck(zip.read('template.pptx')!, settings);
  } catch (error) {
    throw error instanceof BinderyError ? new BinderyError(error.code, `template.pptx: ${error.message}`) : error;
  }
}

/** The template in a SlidePack input. */
export const slidePackTemplate = (bytes: Uint8Array, settings: PackageSettings): Uint8Array =>
  openInput(bytes, settings).read('template.pptx')!;

/** Renders a SlidePack input zip. Throws when the zip or its template cannot be read. */
export async function renderSlidePack(bytes: Uint8Array, settings: PackageSettings): Promise<SlidePackResult> {
  const zip = openInput(bytes, settings);
  const template = openTemplate(zip, settings);
  const data = await readData(zip.read('data.json')!, { name: 'data.json', limits: settings.limits });
  const input = new Input('data.json', data.value);
  const deck = new Composition(template);
  const origins = readSlides(template);

  for (const object of hasErrors(data.diagnostics) ? [] : input.root.required().get('slides').required().items()) {
    const number = object.required().get('template').required().number({ least: 1, most: origins.length, whole: true });
    if (number) addSlides(deck, origins[number - 1]!.part, object, zip);
    else object.skip();
  }
  setThemeColors(deck.draft, readTheme(input.root.get('theme').get('colors')));
  return { bytes: deck.save(), slides: deck.slides.length, diagnostics: [...data.diagnostics, ...input.finish()] };
}
