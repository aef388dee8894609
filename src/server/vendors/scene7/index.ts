import type { Vendor } from '../vendor';
import { catalogRoutes } from './catalog-routes';
import { Catalogs } from './catalogs';
import { scene7Routes } from './routes';
import type { Scene7Calls } from './tasks/draw';

export const scene7: Vendor = {
  name: 'scene7',
  routes: [catalogRoutes, scene7Routes],
  calls: ({ database }, organisation): Scene7Calls => ({
    findRecord: (catalog, id) => new Catalogs(database).find({ organisation, catalog, id }),
  }),
};
