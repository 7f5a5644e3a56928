// Every reader that is fuzzed. Each family has a file in targets/.
import type { Target } from './target.ts';
import { CAD_TARGETS } from './targets/cad.ts';
import { CASE_TARGETS } from './targets/cases.ts';
import { MSH_TARGETS } from './targets/msh.ts';
import { PACKED_TARGETS } from './targets/packed.ts';
import { STORED_TARGETS } from './targets/stored.ts';
import { TABLE_TARGETS } from './targets/tables.ts';

export const TARGETS: Target[] = [
  ...MSH_TARGETS,
  ...CAD_TARGETS,
  ...PACKED_TARGETS,
  ...CASE_TARGETS,
  ...TABLE_TARGETS,
  ...STORED_TARGETS,
];
