import { t } from '../../text';

/** What Office refused, in an author's words. An error of the pane's own passes through. */
function inPlainWords(error: unknown): Error {
  const { code, message } = (error ?? {}) as { code?: string | number; message?: string };
  if (code === undefined && error instanceof Error) return error;
  return new Error(t.office.errors[String(code)] ?? t.office.refused(message ?? String(error)), { cause: error });
}

/** The common API's callbacks as a promise. */
export function promised<Value>(start: (done: (result: Office.AsyncResult<Value>) => void) => void): Promise<Value> {
  return new Promise((resolve, reject) => {
    start(({ status, value, error }) =>
      status === Office.AsyncResultStatus.Succeeded ? resolve(value) : reject(inPlainWords(error)),
    );
  });
}

export async function plainly<Value>(batch: Promise<Value>): Promise<Value> {
  try {
    return await batch;
  } catch (error) {
    throw inPlainWords(error);
  }
}

export const supports = (set: string, version: string): boolean =>
  Office.context.requirements.isSetSupported(set, version);
