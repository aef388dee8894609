import { createCanvas, loadImage } from '@napi-rs/canvas';
import { loadTemplate } from '../../../src/node';
import { field, p, run, wordFile } from '../../support/docx/document';
import { readDocument } from '../../support/docx/read';
import { textParts } from '../../support/package';
import { deck } from '../../support/pptx/deck';
import { solid, table, textBox, title } from '../../support/pptx/shapes';

export const letter = (greeting = 'Dear') => wordFile(p(run(`${greeting} `) + field('name')));
export const textOf = (bytes: Uint8Array) => readDocument(bytes).paragraphs().join('\n');

export const SLIDES = /slides\/[^/]+$/;
export const CHARTS = /charts\/[^/]+$/;
/** Of the parts with such names. */
export const markupOf = (bytes: Uint8Array, part: RegExp) =>
  Object.entries(textParts(bytes))
    .filter(([name]) => part.test(name))
    .map(([, text]) => text)
    .join();

export const withTransform = async (bytes: Uint8Array, transform: string) =>
  (await (await loadTemplate(bytes)).withProject({ transform })).bytes;

/** A letter whose render waits while the service `Gate` holds its call. */
export const gatedLetter = () => withTransform(letter(), "{name: name, answer: service('Gate', 'pass', @)}");

const block = (color: string) =>
  textBox([''], { box: [0, 270, 480, 270], format: `<a:prstGeom prst="rect"><a:avLst/></a:prstGeom>${solid(color)}` });

/** Three white slides of 960 by 540 points, whose lower left quarters are red, green and blue. */
export const slides = () =>
  deck([
    [title('Hello <<Field:name>>'), block('FF0000')],
    [title('Second'), block('00FF00')],
    [
      title('Third'),
      table([
        ['A', 'B'],
        ['1', '2'],
      ]),
      block('0000FF'),
    ],
  ]);

const diagonal = (name: string, color: string) => `<a:${name} w="254000">${solid(color)}</a:${name}>`;

/** A slide whose top left 400 by 400 points are one cell, with a red diagonal down and a green one up. */
export function crossedCell() {
  const properties = `<a:tcPr>${diagonal('lnTlToBr', 'FF0000')}${diagonal('lnBlToTr', '00FF00')}</a:tcPr>`;
  const look = { widths: [400], height: 400, properties: '<a:tblPr/>' };
  return deck([[table([[{ text: 'Crossed', properties }]], { ...look, box: [0, 0, 400, 400] })]]);
}

export async function readPicture(bytes: Uint8Array) {
  const image = await loadImage(Buffer.from(bytes));
  const context = createCanvas(image.width, image.height).getContext('2d');
  context.drawImage(image, 0, 0);
  return {
    size: [image.width, image.height],
    at: (x: number, y: number) => [...context.getImageData(x, y, 1, 1).data],
  };
}
