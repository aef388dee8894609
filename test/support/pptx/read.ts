import { DEFAULT_LIMITS } from '../../../src/diagnostics/limits';
import { loadTemplate, type RenderOptions } from '../../../src/node';
import { zlibCompression } from '../../../src/node/compression';
import { Package, type Part } from '../../../src/ooxml/package/package';
import type { XmlElement } from '../../../src/ooxml/xml/element';
import { packageFaults } from '../package';

const openPackage = (bytes: Uint8Array) =>
  Package.open(bytes, { compression: zlibCompression, limits: DEFAULT_LIMITS });

/** The text of each paragraph. */
export const linesOf = (element: XmlElement) =>
  element.findAll('a:p').map((paragraph) =>
    paragraph
      .findAll('a:t', 'a:br')
      .map((each) => (each.name === 'a:br' ? '\n' : each.text))
      .join(''),
  );

export const rowsOf = (slide: Part) =>
  slide
    .xml()
    .findAll('a:tr')
    .map((row) => row.childrenNamed('a:tc').map((cell) => linesOf(cell).join('\n')));

export function readDeck(bytes: Uint8Array) {
  const file = openPackage(bytes);
  const root = file.main.xml();
  const entries = root.child('p:sldIdLst')?.children ?? [];
  const slides = entries.map((entry) => file.main.target(entry.attr('r:id'))!);
  return {
    bytes,
    file,
    slides,
    /** The first slide's markup. */
    xml: slides[0]?.xml() as XmlElement,
    texts: slides.map((slide) => linesOf(slide.xml())),
    sections: root.findAll('p14:section').map((section) => [section.attr('name'), section.findAll('p14:sldId').length]),
    /** For each slide, the numbers of the slides that it links to. */
    links: slides.map((slide) =>
      slide
        .xml()
        .findAll('a:hlinkClick')
        .map((link) => slides.indexOf(slide.target(link.attr('r:id'))!) + 1),
    ),
  };
}

/** Renders, and checks that the package is whole and that the diagnostics have just these codes. */
export async function renderDeck(template: Uint8Array, data: unknown, codes: string[] = [], options?: RenderOptions) {
  const { bytes, diagnostics } = await (await loadTemplate(template)).render(data, options);
  expect(diagnostics.map(({ code, message }, at) => (code === codes[at] ? code : message))).toEqual(codes);
  expect(packageFaults(bytes)).toEqual([]);
  return { ...readDeck(bytes), messages: diagnostics.map(({ message }) => message) };
}
