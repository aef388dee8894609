import type { RouteGroup } from '.';
import { sendStored } from './exchange';
import { FILE, route } from './schemas';

export const fileRoutes: RouteGroup = (app, facilities) => {
  app.get<{ Params: { file_id: string } }>(
    '/api/v1/files/:file_id',
    route('signed', 'Jobs', 'Download from a download_url', { response: { 200: FILE } }),
    (request, reply) => sendStored(reply, facilities, request.params.file_id),
  );
};
