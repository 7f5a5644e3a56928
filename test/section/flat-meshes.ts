// Flat meshes, as a user saves them from Gmsh.
import { pathOf } from '../scene/shapes.ts';

/** A ring from radius 7 to 10 round a void, and a free strip beside it. The groups' numbers repeat across dimensions. */
const RING = `Disk(1) = {0, 0, 0, 10}; Disk(2) = {0, 0, 0, 7}; BooleanDifference(3) = {Surface{1}; Delete;}{Surface{2}; Delete;};
  inner() = Curve In BoundingBox{-8, -8, -1, 8, 8, 1}; round() = Curve{:};
  Point(101) = {13, -4, 0}; Point(102) = {13, 4, 0}; Line(101) = {101, 102};
  Mesh.MeshSizeMin = 4; Mesh.MeshSizeMax = 4;`;
const GROUPS = `Physical Surface("ring", 1) = {3}; Physical Curve("wall", 1) = {inner()};
  Physical Curve("round", 2) = {round()}; Physical Curve(3) = {101};`;

export const ringMesh = ({ grouped = true, format = 'msh41' } = {}) =>
  pathOf(RING + (grouped ? GROUPS : ''), `-2 -order 2 -format ${format}`);

/** Two squares that were not fragmented. Their outlines cross at (20, 10) and (10, 20). */
export const overlappingMesh = () =>
  pathOf(
    'Rectangle(1) = {0, 0, 0, 20, 20}; Rectangle(2) = {10, 10, 0, 20, 20}; Mesh.MeshSizeMin = 7; Mesh.MeshSizeMax = 7;',
    '-2',
  );
