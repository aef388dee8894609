import { isReadingChoices } from '../../data/choices';
import { isArray, isObject, type Json } from '../../diagnostics/json';
import { DEFAULT_LIMITS } from '../../diagnostics/limits';
import { escapeText } from '../../ooxml/xml/escape';
import { parseXml } from '../../ooxml/xml/parse-xml';
import { type Project, STORINGS } from './project';

export const PROJECT_NAMESPACE = 'urn:bindery:project';
/** The add-in setting that holds the same XML where a host cannot write a custom XML part. */
export const PROJECT_SETTING = 'bindery.project';
/** The `Id` of `manifest.xml`. */
export const ADD_IN_ID = '7b1d3c52-9e64-4f0a-b8a7-2c5e61d4f903';
const LATEST_VERSION = 2;

/** A file may hold several copies. The one with the highest revision counts. */
export interface StoredProject {
  readonly project: Project;
  readonly revision: number;
}

export interface ProjectFault {
  readonly code: 'damaged-project' | 'newer-project';
  readonly cause: string;
}

const isText = (value: Json | undefined): boolean => typeof value === 'string';
const everyValue = (value: Json, test: (each: Json) => boolean): boolean =>
  isObject(value) && Object.values(value).every(test);

const isCalculation = (value: Json): boolean =>
  isObject(value) &&
  isText(value.name) &&
  isText(value.expression) &&
  isText(value.in ?? '') &&
  isText(value.form ?? '');

const isOrigin = (value: Json): boolean =>
  isObject(value) &&
  isText(value.kind) &&
  isText(value.name) &&
  isText(value.text ?? value.base64) &&
  isReadingChoices(value.choices ?? {});

const isInputSetting = (value: Json): boolean =>
  isObject(value) &&
  isArray(value.path) &&
  value.path.length > 0 &&
  [...value.path, value.label ?? '', value.help ?? ''].every(isText) &&
  isArray(value.choices ?? []) &&
  typeof (value.order ?? 0) === 'number';

const isDocumentSettings = (value: Json): boolean =>
  isObject(value) &&
  isText(value.name ?? '') &&
  (value.each === 'row' ||
    (value.each === 'group' && isArray(value.by) && value.by.length > 0 && value.by.every(isText)));

const CHECKS: Readonly<Record<keyof Project, (value: Json) => boolean>> = {
  transform: isText,
  functions: (value) =>
    everyValue(
      value,
      (each) => isObject(each) && isText(each.body) && isArray(each.parameters) && each.parameters.every(isText),
    ),
  dataSources: (value) => everyValue(value, isArray),
  samples: (value) => isArray(value) && value.every((each) => isObject(each) && isText(each.name) && 'data' in each),
  sample: isText,
  defaults: isObject,
  calculations: (value) => isArray(value) && value.every(isCalculation),
  culture: isText,
  documents: isDocumentSettings,
  inputs: (value) => isArray(value) && value.every(isInputSetting),
  storing: (value) => STORINGS.some((each) => each === value),
  reading: isReadingChoices,
  origins: (value) => isArray(value) && value.every(isOrigin),
  pageSizes: (value) =>
    everyValue(
      value,
      (each) => isObject(each) && [each.width, each.height].every((side) => typeof side === 'number' && side >= 1),
    ),
  publishedAs: isText,
  publishedTo: (value) =>
    isObject(value) &&
    [value.server, value.created, value.stage ?? ''].every(isText) &&
    typeof value.version === 'number',
};

const damaged = (what: string): ProjectFault => ({
  code: 'damaged-project',
  cause: `The transform and samples stored in this file are damaged (${what}). Go back to an earlier copy of the file.`,
});

function readProjectXml(xml: string): StoredProject | ProjectFault {
  let content: Json;
  let revision: number;
  try {
    const root = parseXml(xml, 'project', { limits: DEFAULT_LIMITS, elements: 0 });
    const version = root.numberAttr('version') ?? 0;
    if (version > LATEST_VERSION) {
      const cause = `This file was saved by a newer Bindery (project version ${version}). Update Bindery to use it.`;
      return { code: 'newer-project', cause };
    }
    if (version !== 1 && version !== 2) return damaged('it names no version');
    revision = root.numberAttr('revision') ?? 0;
    content = JSON.parse(root.text) as Json;
  } catch {
    return damaged('its text cannot be read');
  }
  if (!isObject(content)) return damaged('it is not an object');
  const stored = content;
  const wrong = Object.entries(CHECKS).find(([name, test]) => stored[name] !== undefined && !test(stored[name]));
  return wrong ? damaged(`"${wrong[0]}" has the wrong shape`) : { project: stored, revision };
}

/** The earliest version that renders the project rightly, so that a release refuses only what it would get wrong. */
function versionOf({ calculations = [], culture, reading = {}, documents }: Project): number {
  const hasCulture = culture !== undefined && culture !== 'en-US';
  const hasChoices = Object.values(reading).some((choice) => choice !== undefined);
  return calculations.length > 0 || hasCulture || hasChoices || documents ? 2 : 1;
}

export function writeProjectXml({ project, revision }: StoredProject): string {
  // JSON escapes every character that XML forbids, but for these two.
  const json = JSON.stringify(project).replace(/[\ufffe\uffff]/g, (each) => `\\u${each.charCodeAt(0).toString(16)}`);
  return `<project xmlns="${PROJECT_NAMESPACE}" version="${versionOf(project)}" revision="${revision}">${escapeText(json)}</project>`;
}

/** Of the copies in a file, the one that counts. One that cannot be read may be the latest, so its fault counts. */
export function latestProject(copies: readonly string[]): StoredProject | ProjectFault | undefined {
  const read = copies.map(readProjectXml);
  const stored = read.filter((each) => 'project' in each).sort((a, b) => b.revision - a.revision);
  return read.find((each) => 'code' in each) ?? stored[0];
}
