import type { Rig } from '../support/server';
import { accessSuite } from './access';
import { backupSuite } from './backup';
import { crashSuite } from './crashes';
import { jobSuite } from './jobs';
import { serviceSuite } from './services';
import { templateSuite } from './templates';

/** Each runs on SQLite and on PostgreSQL. */
const SUITES = { templateSuite, jobSuite, serviceSuite, accessSuite, crashSuite, backupSuite };

export function describeApi(rig: Rig) {
  for (const [name, suite] of Object.entries(SUITES)) describe(name.replace('Suite', ''), () => suite(rig));
}
