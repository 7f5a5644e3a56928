// Draws resources/examples/*/picture.png, for the gallery of the start screen.
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readCase } from '../solver/case/read.ts';
import { readMsh } from '../solver/mesh/msh/read.ts';
import { drawPicture } from '../solver/report/picture/picture.ts';
import { buildScene } from '../solver/scene/scene.ts';
import { packageRoot } from '../solver/version.ts';

const [WIDTH, HEIGHT, SAMPLES] = [480, 300, 3];
const examples = fileURLToPath(new URL('resources/examples', packageRoot));

for (const name of readdirSync(examples)) {
  const { file, meshPath } = await readCase(join(examples, name, 'case.json'));
  if (meshPath === undefined) continue;
  const { png } = drawPicture(file, buildScene(readMsh(meshPath)), WIDTH, HEIGHT, SAMPLES);
  writeFileSync(join(examples, name, 'picture.png'), png);
}
