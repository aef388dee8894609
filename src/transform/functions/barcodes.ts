import { didYouMean, nearest } from '../../diagnostics/suggest';
import { Failure } from '../runtime/run';
import { describe } from '../runtime/values';
import { Library } from '../runtime/world';
import { example, takes, type Call, type FunctionRecord } from './record';

/** By the name that authors write: the encoder's name, and what the kind can hold. */
const KINDS = {
  qr: { encoder: 'qrcode', holds: 'up to about 2,300 characters' },
  code128: { encoder: 'code128', holds: 'up to 500 letters, digits and signs' },
  code39: { encoder: 'code39', holds: 'capitals, digits, spaces and - . $ / + %' },
  ean13: { encoder: 'ean13', holds: '12 digits, or 13 with the right check digit' },
  ean8: { encoder: 'ean8', holds: '7 digits, or 8 with the right check digit' },
  upca: { encoder: 'upca', holds: '11 digits, or 12 with the right check digit' },
  itf14: { encoder: 'itf14', holds: '13 digits, or 14 with the right check digit' },
  datamatrix: { encoder: 'datamatrix', holds: 'up to about 1,500 characters' },
} as const;

export type BarcodeKind = keyof typeof KINDS;
export const BARCODE_KINDS = Object.keys(KINDS) as BarcodeKind[];

const BARCODE_STEPS = 10_000;
const ENCODER = new Library('the barcode encoder', () => import('../barcodes/draw-barcode.js'));
const TEXT = takes('text', ['string', 'number'], { nullable: true });

function barcode({ run }: Call, value: string | number, kindName: string): string | null {
  const kind = BARCODE_KINDS.find((each) => each === kindName.toLowerCase().replace(/code$|[\s_-]/g, ''));
  if (!kind) {
    const advice = didYouMean(nearest(kindName, BARCODE_KINDS)) || ` The kinds are ${BARCODE_KINDS.join(', ')}.`;
    throw new Failure('invalid-value', `There is no barcode "${kindName}".${advice}`, 1);
  }
  const text = String(value);
  if (text === '') return null;
  const { drawBarcode } = run.world.use(ENCODER);
  run.spend(BARCODE_STEPS + text.length * 1000);
  const picture = drawBarcode(KINDS[kind].encoder, text);
  if (picture !== undefined) return picture;
  const cause = `A barcode of the kind ${kind} holds ${KINDS[kind].holds}, and not ${describe(value)}.`;
  throw new Failure('invalid-value', cause, 0, () => cause);
}

export const BARCODE_FUNCTIONS: readonly FunctionRecord[] = [
  {
    name: 'qr_code',
    parameters: [TEXT],
    help: 'A picture of a QR code, with its white margin. Null for empty text.',
    examples: [example("substring(qr_code('https://example.com/'), 0, 14)", 'data:image/png')],
    body: (call, text: string | number) => barcode(call, text, 'qr'),
  },
  {
    name: 'barcode',
    parameters: [TEXT, takes('kind', 'string')],
    help: `A picture of a barcode, without its text. The kinds are ${BARCODE_KINDS.join(', ')}. Null for empty text.`,
    examples: [example("substring(barcode('4006381333931', 'ean13'), 0, 14)", 'data:image/png')],
    body: barcode,
  },
];
