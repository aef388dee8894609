import { importDesign, type ImportResult } from '../../../../compat/import-design';
import { PictureTemplate } from '../../../../compat/orshot/render';
import type { RenderRequest } from '../../../../compat/orshot/request';
import type { Json, JsonObject } from '../../../../diagnostics/json';
import { nodePlatform } from '../../../../node/load-template';
import type { Output } from '../../../../node/output/formats';
import { prepare } from '../../../../node/output/generate';
import type { Template } from '../../../../template/template';
import type { TaskContext } from '../../../workers/task-context';

const known = new WeakMap<Template, PictureTemplate>();

/** It is kept for as long as the thread keeps the template. */
async function open(fileId: string, context: TaskContext): Promise<[PictureTemplate, Template]> {
  const template = await context.template({ fileId });
  if (!known.has(template)) known.set(template, new PictureTemplate(template, nodePlatform, context.limits));
  return [known.get(template)!, template];
}

export function create(design: Json, { limits }: TaskContext): Promise<ImportResult> {
  return importDesign(Buffer.from(JSON.stringify(design)), { platform: nodePlatform, limits });
}

export async function describe(fileId: string, context: TaskContext): Promise<JsonObject> {
  const [picture] = await open(fileId, context);
  return picture.describe();
}

export async function setDefaults(
  input: { fileId: string; modifications: Json },
  context: TaskContext,
): Promise<ImportResult> {
  const [picture] = await open(input.fileId, context);
  return picture.withDefaults(input.modifications);
}

/** Its output is for `Documents.finish`. */
export async function render(
  { fileId, request }: { fileId: string; request: RenderRequest },
  context: TaskContext,
): Promise<Output> {
  const { limits } = context;
  const { modifications, format, scale, pages } = request;
  const [picture, { project }] = await open(fileId, context);
  const deck = await picture.render(modifications, context.renderOptions());
  return prepare(deck, { type: format, scale, pages, limits, pageSizes: project.pageSizes });
}
