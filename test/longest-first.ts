// The order of the test files. In a fresh clone Vitest knows no durations and starts with the largest files, which would
// leave these short but slow ones to the end, and a core idle beside them.
import { BaseSequencer, type TestSpecification } from 'vitest/node';

const SLOW = [
  'cli/examples',
  'scattering/spheres',
  'scattering/convergence',
  'scattering/invariance',
  'scattering/resonance',
];

const isSlow = ({ moduleId }: TestSpecification) => Number(SLOW.some((name) => moduleId.endsWith(`/${name}.test.ts`)));

export class LongestFirst extends BaseSequencer {
  /** A project's files stay together, since only neighbours share a process. */
  override async sort(files: TestSpecification[]) {
    const usual = await super.sort(files);
    return usual.sort((a, b) => a.project.name.localeCompare(b.project.name) || isSlow(b) - isSlow(a));
  }
}
