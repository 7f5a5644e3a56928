// What the keys of "regions" and "boundaries" can name in a mesh.
import type { Dimension } from '../math/simplex.ts';
import { elementsOf, type Group, type Mesh } from '../mesh/mesh.ts';
import type { SceneGroup } from '../results/scene.ts';

export function listGroups(mesh: Mesh, dimension: Dimension): SceneGroup[] {
  const sizes: number[] = [];
  for (const part of elementsOf(mesh, dimension).parts) sizes[part] = (sizes[part] ?? 0) + 1;
  return mesh.groups
    .filter((group) => group.dimension === dimension && group.parts.length > 0)
    .map(({ name, tag, parts }: Group) => ({
      dimension,
      key: name || `${tag}`,
      aliases: [...(name ? [name] : []), `${tag}`],
      label: name || `Group ${tag}`,
      physical: true,
      parts,
      elements: parts.reduce((sum, part) => sum + sizes[part], 0),
    }));
}
