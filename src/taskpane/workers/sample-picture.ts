import { parseKey, type KeyStep } from '../../bindings/key-path';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { describeNonImage, parseImage } from '../../drawing/image/image';
import { toBase64 } from '../files';
import { t } from '../text';

/** What copies of one picture, in every row of a list, may take together. */
const MOST_CHARACTERS = 20_000_000;

/** Throws where the file is no picture that Office shows. */
export function pictureAddress(bytes: Uint8Array, fileName: string): string {
  const image = parseImage(bytes);
  if (!image) throw new Error(t.picture.unfit(fileName, describeNonImage(bytes)));
  return `data:${image.contentType};base64,${toBase64(bytes)}`;
}

/** The data with the picture at this key. A name that meets a list holds for each of its items. */
export function withPicture(data: Json, key: string, address: string): Json {
  const path = parseKey(key);
  if (typeof path === 'string') throw new Error(path);
  if (path.steps.length === 0 || path.position) throw new Error(t.picture.needsKey);
  let characters = 0;

  function put(value: Json | undefined, [step, ...rest]: readonly KeyStep[]): Json {
    if (step === undefined) {
      if (value !== null && typeof value === 'object') throw new Error(t.picture.holdsData(key));
      if (characters > 0 && characters + address.length > MOST_CHARACTERS) throw new Error(t.picture.tooMany);
      characters += address.length;
      return address;
    }
    if (typeof step === 'number') {
      if (!isArray(value) || value.at(step) === undefined) throw new Error(t.picture.noPlace(key));
      return value.with(step, put(value.at(step), rest));
    }
    if (isArray(value)) return value.map((item) => put(item, [step, ...rest]));
    const owner = value ?? {};
    if (!isObject(owner)) throw new Error(t.picture.noPlace(key));
    return { ...owner, [step]: put(Object.hasOwn(owner, step) ? owner[step] : undefined, rest) };
  }

  const changed = put(data, path.steps);
  if (characters === 0) throw new Error(t.picture.noPlace(key));
  return changed;
}
