// Meshes of the test targets, in metres.
import { meshWithGmsh } from '../gmsh.ts';

export function shape(geo, { size, order = 1, dimension = 3 }) {
  const text = `SetFactory("OpenCASCADE");\n${geo}\nMesh.MeshSizeMin = ${size}; Mesh.MeshSizeMax = ${size};`;
  return meshWithGmsh(text, [`-${dimension}`, '-order', String(order)]);
}

/** The surface group "skin" alone. */
export function sphereSurface(radius, size, order) {
  return shape(`Sphere(1) = {0, 0, 0, ${radius}}; Physical Surface("skin") = {1};`, { size, order, dimension: 2 });
}

/**
 * Concentric spheres, from the inside out: surfaces "s0", "s1", … and the volumes "v0", "v1", … below them.
 * A `hollow` one has no "v0".
 */
export function onion(radii, size, order, hollow = true) {
  const geo = radii.map((radius, i) => `Sphere(${i + 1}) = {0, 0, 0, ${radius}};`);
  geo.push('Delete { Volume{:}; }');
  radii.forEach((_, i) => {
    geo.push(`Surface Loop(${i + 101}) = {${i + 1}};`, `Physical Surface("s${i}") = {${i + 1}};`);
    if (i === 0 && hollow) return;
    geo.push(
      `Volume(${i + 1}) = {${i + 101}${i > 0 ? `, ${i + 100}` : ''}};`,
      `Physical Volume("v${i}") = {${i + 1}};`,
    );
  });
  return shape(geo.join('\n'), { size, order });
}
