// Adjoint derivatives against central differences of whole solves.
import { ball, cell, derivativeErrors, dipole, endedGuide, guide, mirroredStack, stack } from '../derivatives/cases.ts';
import { atMost } from '../suites.ts';

const ITERATED = { order: 1, refine: 1, method: 'multigrid', tolerance: 1e-10 };
/** More waves than one block holds, so that the observers come in a later one than the incident waves. */
const MANY = { monostatic: { theta: { from: 1, to: 89, count: 33 }, phi: { from: 0, to: 300, count: 31 } } };

const MODELS = {
  'Cubes, films and plates': () => [stack()],
  'The same over a ground, with a symmetry plane': () => [mirroredStack(), ['er', 'mu', 'film', 'twin']],
  'The same at 1 MHz': () => [stack({}, { frequencies: 1e6 }), ['er', 'mu', 'twin']],
  'The same by multigrid': () => [stack({ solver: ITERATED }), ['er', 'film']],
  'The same by Schwarz': () => [stack({ solver: { ...ITERATED, method: 'schwarz' } }), ['film']],
  'The same from 1,023 directions': () => [stack({}, MANY), ['er']],
  'A curved ball': () => [ball({ order: 2 })],
  'A guide': () => [guide()],
  'A guide that ends in a matched layer': () => [endedGuide(true), ['er']],
  'A guide that ends in an absorbing wall': () => [endedGuide(false), ['er']],
  'A dipole over a ground': () => [dipole({ ground: true })],
  'A periodic cell with a ferrite': () => [cell()],
};

export async function* derivatives() {
  for (const [name, model] of Object.entries(MODELS)) {
    const errors = await derivativeErrors(...model());
    yield atMost(`${name}, by ${Object.keys(errors).join(', ')}`, Math.max(...Object.values(errors)), 1e-5);
  }
}
