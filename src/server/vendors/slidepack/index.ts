import type { Vendor } from '../vendor';
import { slidePackRoutes } from './routes';

export const slidePack: Vendor = { name: 'slidepack', routes: [slidePackRoutes] };
