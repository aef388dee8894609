import { designTemplate } from '../../../../compat/design';
import { renderScene7 } from '../../../../compat/scene7';
import { needsKey, Unavailable, type CatalogRecord } from '../../../../compat/scene7/catalog';
import type { Variables } from '../../../../compat/scene7/variables';
import type { Diagnostic } from '../../../../diagnostics/diagnostic';
import { BinderyError } from '../../../../diagnostics/error';
import type { JsonObject } from '../../../../diagnostics/json';
import { nodePlatform } from '../../../../node/load-template';
import type { Output } from '../../../../node/output/formats';
import type { TaskContext, TemplateSource } from '../../../workers/task-context';
import { run as render, type DocumentOptions } from '../../../workers/tasks/render';
import type { StoredRecord } from '../catalogs';

export interface Scene7Calls {
  findRecord(catalog: string, id: string): Promise<StoredRecord | undefined>;
}

export type Scene7Answer = Output | Pick<Unavailable, 'reason' | 'message'>;

/** Each is a render of its own. */
const MOST_SLIDES = 10;

/** A slide's picture binding would download an address, so a public caller may give none. */
function dataOf(variables: Variables): JsonObject {
  const values = [...variables.values()];
  const address = values.find(({ text, trusted }) => !trusted && /^\s*https?:/i.test(text));
  if (address) throw needsKey(`A public address cannot give a web address as $${address.name}.`);
  return Object.fromEntries(values.map(({ name, text }) => [name, text]));
}

export async function run(
  { address, trusted }: { address: string; trusted: boolean },
  context: TaskContext,
): Promise<Scene7Answer> {
  const { limits } = context;
  const warnings: Diagnostic[] = [];
  const files = new Map<string, Promise<Uint8Array>>();
  let slides = 0;

  function note(diagnostics: readonly Diagnostic[]): void {
    const error = diagnostics.find(({ severity }) => severity === 'error');
    if (error) throw new BinderyError(error.code, error.message);
    warnings.push(...diagnostics.filter(({ message }) => !warnings.some((known) => known.message === message)));
  }

  async function draw(template: TemplateSource, value: JsonObject, options: DocumentOptions): Promise<Uint8Array> {
    const output = await render({ template, data: { value }, options: { ...options, pages: '1' } }, context);
    note(output.diagnostics);
    return output.files[0]!.bytes;
  }

  function pictureOf({ file_id, template_id, stage }: StoredRecord): CatalogRecord['picture'] {
    if (file_id) return () => files.get(file_id) ?? files.set(file_id, context.ask('readFile', file_id)).get(file_id)!;
    if (!template_id) return undefined;
    return async (variables) => {
      if (++slides > MOST_SLIDES)
        throw new BinderyError('limit', `More than ${MOST_SLIDES} slide templates in one request.`);
      return draw({ fileId: await context.ask('findTemplate', template_id, stage) }, dataOf(variables), {
        type: 'png',
      });
    };
  }

  try {
    const { bytes, type, diagnostics } = await renderScene7(address, trusted, {
      limits,
      download: (url) => nodePlatform.download(url, limits, undefined),
      async findRecord(catalog, id) {
        const record = await context.askerOf<Scene7Calls>('scene7')('findRecord', catalog, id);
        if (!record) return undefined;
        const anchor = JSON.parse(record.anchor ?? 'null') ?? undefined;
        return { modifier: record.modifier, isPublic: !!record.is_public, anchor, picture: pictureOf(record) };
      },
      async draw(page, { width, height }, { type: kind, quality }) {
        const made = await designTemplate({ pages: [page] }, { platform: nodePlatform, limits });
        note(made.diagnostics);
        return draw({ bytes: made.bytes }, {}, { type: kind, quality, width, height, fit: 'stretch' });
      },
    });
    note(diagnostics);
    return { files: [{ bytes, type }], diagnostics: warnings };
  } catch (error) {
    if (error instanceof Unavailable) return { reason: error.reason, message: error.message };
    throw error;
  }
}
