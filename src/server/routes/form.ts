import type { RouteGroup } from '.';
import { TASKS } from '../workers/tasks';
import { templateKey, type TemplateParams } from './exchange';
import { answer, ANY_OBJECT, COUNT, described, object, route, STAGE_ID, TEXT } from './schemas';

const FORM = answer('The questions of the form that fills the template in.', {
  name: TEXT,
  version: COUNT,
  format: TEXT,
  type: described(TEXT, 'The extension of the documents that it makes.'),
  form: described(ANY_OBJECT, 'A tree of questions. It holds no binding, and no value of a sample.'),
});

export const formRoutes: RouteGroup = (app, { versions, workers }) => {
  app.get<{ Params: TemplateParams; Querystring: { stageId?: string } }>(
    '/api/v1/templates/:template_id/form',
    route('generate', 'Generating', 'Read the form that fills a template in', {
      querystring: object({ stageId: STAGE_ID }),
      response: { 200: FORM },
    }),
    async (request) => {
      const { name, number, file_id: fileId } = await versions.resolve(templateKey(request), request.query.stageId);
      return { name, version: number, ...(await workers.run(TASKS.form, { fileId }, request.caller)) };
    },
  );
};
