import type { Vendor } from '../vendor';
import { chartUpdateJob, generationJob } from './jobs';
import { duomiRoutes } from './routes';

export const duomi: Vendor = { name: 'duomi', routes: [duomiRoutes], jobKinds: [generationJob, chartUpdateJob] };
