// Every reader that is fuzzed. Each family has a file in targets/.
import type { Target } from './target.ts';
import { CAD_TARGETS } from './targets/cad.ts';
import { MSH_TARGETS } from './targets/msh.ts';
import { PACKED_TARGETS } from './targets/packed.ts';

export const TARGETS: Target[] = [...MSH_TARGETS, ...CAD_TARGETS, ...PACKED_TARGETS];
