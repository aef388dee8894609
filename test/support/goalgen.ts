import { strToU8, zipSync } from 'fflate';
import { pictureBytes } from './pictures';

/** `box` is x, y, width and height. The name is the id too. */
export const layer = (kind: string, name: string, [x, y, width, height]: number[], more: object = {}) => ({
  ...{ id: name, name, kind, x, y, width, height, rotation: 0, visible: true, opacity: 1 },
  ...more,
});

export const filled = (fill: string, more: object = {}) => ({ editableStyle: { fill, ...more } });

export const slot = (slotId: string, targetLayerId: string, role: string) => ({ slotId, targetLayerId, role });

export const manifest = (layers: object[], slots?: object[], more: object = {}) => ({
  _schema: 'StudioTemplateManifestV1',
  _pluginVersion: '1.1.0',
  name: 'Birthday',
  frameWidth: 600,
  frameHeight: 400,
  layers,
  slots,
  ...more,
});

const LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 10 10"><path d="M0 0h10v10H0z" fill="#0ff"/></svg>';

/** In a folder, as the Finder zips one. The photograph is red on the left and blue on the right; the logo is cyan. */
export const exported = (json: object) =>
  zipSync({
    'Birthday/manifest.json': strToU8(JSON.stringify(json)),
    'Birthday/photo.png': pictureBytes(100, 100),
    'Birthday/logo.svg': strToU8(LOGO),
    '__MACOSX/manifest.json': strToU8('not JSON'),
  });

const greeting = { content: 'Happy day', fontFamily: 'Arial', fontSize: 40, fontWeight: 700, color: '#ffffff' };

export const BIRTHDAY = manifest(
  [
    layer('rect', 'Background', [0, 0, 600, 400], filled('#1a1a2e')),
    layer('rect', 'Plate', [20, 20, 100, 100], filled('#00ff00', { cornerRadius: 40 })),
    layer('rect', 'Hidden', [0, 0, 600, 400], { ...filled('#ff00ff'), visible: false }),
    layer('rect', 'Bar', [140, 60, 100, 20], { ...filled('#ffff00'), rotation: 45 }),
    layer('rect', 'Veil', [260, 20, 100, 100], { ...filled('#ffffff'), opacity: 0.5 }),
    layer('image', 'Photo', [20, 140, 140, 140], { src: 'photo.png' }),
    layer('image', 'Logo', [440, 20, 100, 100], { src: 'logo.svg' }),
    layer('text', 'Greeting', [200, 320, 380, 50], { editableStyle: { ...greeting, textAlign: 'right' } }),
  ],
  [slot('slot-0', 'Photo', 'userImage'), slot('slot-1', 'Greeting', 'userText'), slot('slot-2', 'Logo', 'brandLogo')],
);
