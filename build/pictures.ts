// Draws the pictures of the examples, for the gallery of the start screen: all of them, or those that are named.
import { writeFileSync } from 'node:fs';
import { findExamples } from '../solver/case/examples.ts';
import { readCase } from '../solver/case/read.ts';
import { readMsh } from '../solver/mesh/msh/read.ts';
import { drawPicture } from '../solver/report/picture/picture.ts';
import { buildScene } from '../solver/scene/scene.ts';
import { previewCase } from '../solver/service/preview.ts';
import { meshCaseFile } from '../solver/studies/solids/meshed-case.ts';

const [WIDTH, HEIGHT, SAMPLES] = [480, 300, 3];
const wanted = process.argv.slice(2);

for (const { id, casePath, picturePath } of findExamples()) {
  if (wanted.length > 0 && !wanted.includes(id)) continue;
  const given = await readCase(casePath);
  // Only a mesh tells what a body hides. That of a unit cell has added air, and that of a symmetric model is cut.
  const isWhole =
    given.meshPath === undefined && !['periodic', 'section'].includes(given.file.study.type) && !given.file.symmetry;
  const { file, meshPath } = isWhole ? (await meshCaseFile(casePath, {})).meshed : given;
  const scene = meshPath === undefined ? (await previewCase(casePath)).scene : buildScene(readMsh(meshPath));
  if (!scene) throw new Error(`The example "${id}" cannot be built.`);
  writeFileSync(picturePath, drawPicture(file, scene, WIDTH, HEIGHT, SAMPLES).png);
}
