import type { FastifyInstance } from 'fastify';
import type { Backend } from '../backend';
import { analysisRoutes } from './analysis';
import { duomiRoutes } from './duomi';
import { fileRoutes } from './files';
import { generateRoutes } from './generate';
import { jobRoutes } from './jobs';
import { operationRoutes } from './operations';
import { paneRoutes } from './pane';
import { referenceRoutes } from './reference';
import { renderRoutes } from './render';
import { serviceRoutes } from './services';
import { slidePackRoutes } from './slidepack';
import { templateRoutes } from './templates';
import { versionRoutes } from './versions';

/** Each has a scope of its own, so it may set its own body parsers and error handler. */
export type RouteGroup = (app: FastifyInstance, backend: Backend) => void | Promise<void>;

export const ROUTE_GROUPS: readonly RouteGroup[] = [
  generateRoutes,
  renderRoutes,
  templateRoutes,
  versionRoutes,
  analysisRoutes,
  duomiRoutes,
  slidePackRoutes,
  jobRoutes,
  fileRoutes,
  serviceRoutes,
  operationRoutes,
  referenceRoutes,
  paneRoutes,
];
