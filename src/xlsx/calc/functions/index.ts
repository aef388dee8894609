import type { Definition } from '../signature';
import { AGGREGATES } from './aggregates';
import { ARRAYS } from './arrays';
import { CONDITIONAL } from './conditional';
import { DATES } from './dates';
import { FINANCE } from './finance';
import { LOGIC } from './logic';
import { LOOKUPS } from './lookups';
import { MATH } from './math';
import { REFERENCES } from './references';
import { STATISTICS } from './statistics';
import { TEXT } from './text';

const FAMILIES = [AGGREGATES, ARRAYS, CONDITIONAL, DATES, FINANCE, LOGIC, LOOKUPS, MATH, REFERENCES, STATISTICS, TEXT];

export const FUNCTIONS: ReadonlyMap<string, Definition> = new Map(FAMILIES.flatMap(Object.entries<Definition>));
