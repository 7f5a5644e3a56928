// A search for the values of some parameters at which a study's results are best.
import * as z from 'zod';
import { bounds, measures } from './measure.ts';
import { flag, named, oneOf, section, text, value } from './parts.ts';

const goal = section({
  measure: text('the name of a measure').describe('One of `measures`.'),
  aim: oneOf('minimise', 'maximise', 'target').describe('What is wanted of it.'),
  target: value.optional().describe('The value to hit. With another aim, a value that is good enough to stop at.'),
  within: value.optional().describe('How near the target is near enough. By default 0.1%, or 0.01 dB.'),
  weight: value.default(1).describe('In the sum of the goals, where a decibel counts as much as a percent.'),
}).meta({ heading: 'Goal' });

const constraint = section({
  of: text('the name of a measure, or an expression').describe(
    'A measure, or an expression of the parameters, which takes no solve.',
  ),
  atLeast: value.optional().describe('Its lowest allowed value.'),
  atMost: value.optional().describe('Its highest allowed value.'),
}).meta({ heading: 'Constraint' });

export const optimisation = section({
  type: z.literal('optimise').describe('Searches for the best values of some parameters.'),
  vary: named(bounds).describe('The bounds of each parameter. The search starts from its value in `parameters`.'),
  measures,
  goals: z.array(goal, { error: 'a list, [ ... ]' }).default([]).describe('Their weighted sum is minimised.'),
  constraints: z.array(constraint, { error: 'a list, [ ... ]' }).default([]).describe('What the optimum must keep to.'),
  evaluations: value.default(50).describe('The most solves that it may take.'),
  tolerance: value.default(0.001).describe('The shortest step that is worth a solve, as a share of the bounds.'),
  derivatives: flag.default(true).describe('Whether to use exact derivatives by material values, where there are any.'),
}).meta({ heading: 'Optimisation' });

export type OptimisationEntry = z.output<typeof optimisation>;
export type GoalEntry = z.output<typeof goal>;
export type ConstraintEntry = z.output<typeof constraint>;
