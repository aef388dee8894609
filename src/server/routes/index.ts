import type { FastifyInstance } from 'fastify';
import type { Backend } from '../backend';
import { analysisRoutes } from './analysis';
import { catalogRoutes } from './catalogs';
import { duomiRoutes } from './duomi';
import { fileRoutes } from './files';
import { generateRoutes } from './generate';
import { jobRoutes } from './jobs';
import { operationRoutes } from './operations';
import { orshotRoutes } from './orshot';
import { paneRoutes } from './pane';
import { referenceRoutes } from './reference';
import { renderRoutes } from './render';
import { scene7Routes } from './scene7';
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
  catalogRoutes,
  scene7Routes,
  duomiRoutes,
  slidePackRoutes,
  orshotRoutes,
  jobRoutes,
  fileRoutes,
  serviceRoutes,
  operationRoutes,
  referenceRoutes,
  paneRoutes,
];
