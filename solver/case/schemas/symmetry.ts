// The ground plane and the symmetry planes of a case.
import * as z from 'zod';
import { either, oneOf, section, value } from './parts.ts';

export const ground = either(
  'true, false, or { "z": height }',
  z.boolean(),
  section({ z: value.describe('The height of the plane. The model lies above it.') }).meta({ heading: 'Ground plane' }),
);

const type = oneOf('electric', 'magnetic');

const plane = either(
  '"electric", "magnetic", or { "type", "at" }',
  type,
  section({
    type: type.describe('E stands normal to an electric plane, and lies in a magnetic one.'),
    at: value.default(0).describe('Where it crosses its axis.'),
  }).meta({ heading: 'Symmetry plane' }),
);

export const symmetry = section({
  x: plane.optional().describe('The plane normal to x.'),
  y: plane.optional().describe('The plane normal to y.'),
  z: plane.optional().describe('The plane normal to z, if there is no ground.'),
}).meta({ heading: 'Symmetry' });
