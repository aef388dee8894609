import type { Vendor } from '../vendor';
import { orshotRoutes } from './routes';

export const orshot: Vendor = { name: 'orshot', routes: [orshotRoutes] };
