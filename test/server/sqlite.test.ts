import { describeApi } from './suites';
import { useServer } from './support/server';

describe('the API on SQLite', () => describeApi(useServer()));
