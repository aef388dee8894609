import type { Rig } from '../support/server';
import { accessSuite } from './access';
import { analysisSuite } from './analysis';
import { backupSuite } from './backup';
import { crashSuite } from './crashes';
import { duomiSuite } from './duomi';
import { jobSuite } from './jobs';
import { serviceSuite } from './services';
import { slidePackSuite } from './slidepack';
import { templateSuite } from './templates';

/** Each runs on SQLite and on PostgreSQL. */
const SUITES = {
  templateSuite,
  jobSuite,
  serviceSuite,
  accessSuite,
  crashSuite,
  backupSuite,
  analysisSuite,
  duomiSuite,
  slidePackSuite,
};

export function describeApi(rig: Rig) {
  for (const [name, suite] of Object.entries(SUITES)) describe(name.replace('Suite', ''), () => suite(rig));
}
