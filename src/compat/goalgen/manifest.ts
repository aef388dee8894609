import { isObject, type Json } from '../../diagnostics/json';
import type { PackageSettings } from '../../ooxml/package/package';
import type { Design } from '../design/model';
import type { DesignArchive, DesignKind } from '../import-design';
import type { Field } from '../input';
import { InputZip } from '../input-zip';
import { readLayer } from './layer';
import { readSlots, withSlot } from './slots';

const SCHEMA = 'StudioTemplateManifestV1';
const MANIFEST = 'manifest.json';
const SIDE = { least: 1 };

function unzip(bytes: Uint8Array, settings: PackageSettings): DesignArchive | undefined {
  const zip = InputZip.holding(bytes, settings, MANIFEST);
  if (!zip) return undefined;
  return {
    json: zip.read(MANIFEST)!,
    readFile: async (path) => zip.read(path) ?? Promise.reject(new Error(`the zip holds no "${path}"`)),
  };
}

function read(root: Field): Design {
  const schema = root.get('_schema').required();
  const name = schema.text();
  if (name !== SCHEMA) {
    if (name !== undefined) schema.error(`"${name}" is not a known schema. Bindery reads "${SCHEMA}".`);
    root.skip();
    return { pages: [] };
  }
  root.get('_pluginVersion');
  const fields = root.get('layers').required().items();
  const ids = fields.map((field) => field.required().get('id').text());
  const slots = readSlots(root.get('slots'), ids);
  const layers = fields.flatMap((field, index) => {
    const layer = readLayer(field);
    const slot = slots.get(ids[index]);
    return layer && slot ? withSlot(layer, slot) : (layer ?? []);
  });
  const side = (dimension: string): number => root.get(`frame${dimension}`).required().number(SIDE) ?? 1;
  return { pages: [{ name: root.get('name').text(), width: side('Width'), height: side('Height'), layers }] };
}

export const GOALGEN: DesignKind = {
  label: `a GoalGen export (a ${MANIFEST}, or a zip that holds one)`,
  recognises: (json: Json): boolean => isObject(json) && ('_schema' in json || 'frameWidth' in json),
  unzip,
  read,
};
