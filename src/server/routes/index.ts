import type { FastifyInstance } from 'fastify';
import type { Facilities } from '../facilities';
import { VENDORS } from '../vendors';
import { analysisRoutes } from './analysis';
import { fileRoutes } from './files';
import { formRoutes } from './form';
import { generateRoutes } from './generate';
import { jobRoutes } from './jobs';
import { operationRoutes } from './operations';
import { paneRoutes } from './pane';
import { referenceRoutes } from './reference';
import { renderRoutes } from './render';
import { serviceRoutes } from './services';
import { templateRoutes } from './templates';
import { versionRoutes } from './versions';

/** Each has a scope of its own, so it may set its own body parsers and error handler. */
export type RouteGroup = (app: FastifyInstance, facilities: Facilities) => void | Promise<void>;

export const ROUTE_GROUPS: readonly RouteGroup[] = [
  generateRoutes,
  renderRoutes,
  formRoutes,
  templateRoutes,
  versionRoutes,
  analysisRoutes,
  ...VENDORS.flatMap(({ routes }) => routes),
  jobRoutes,
  fileRoutes,
  serviceRoutes,
  operationRoutes,
  referenceRoutes,
  paneRoutes,
];
