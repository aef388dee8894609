import { duomi } from './duomi';
import { orshot } from './orshot';
import { scene7 } from './scene7';
import { slidePack } from './slidepack';
import type { Vendor } from './vendor';

export const VENDORS: readonly Vendor[] = [scene7, duomi, slidePack, orshot];
