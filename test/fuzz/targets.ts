// Every reader that is fuzzed. Each family has a file in targets/.
import type { Target } from './target.ts';

export const TARGETS: Target[] = [];
