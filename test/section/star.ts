// The star-shaped medium of Domínguez, Ganesh and Sayas, J. Comput. Phys. 403, 109052, 2020.
import { denseMatrix, setEntry } from '../../solver/linalg/dense/matrix.ts';
import { complex } from '../../solver/math/complex.ts';
import { meshSection } from '../../solver/section/mesher.ts';
import { FREE } from '../../solver/section/model.ts';
import { clearanceOf } from '../../solver/section/overlap/layout.ts';
import { NodalInterior } from '../../solver/section/overlap/nodal.ts';
import { planOverlap } from '../../solver/section/overlap/plan.ts';
import { rod, sectionFile } from './cases.ts';
import { amplitudesOf, circle, frequencyOf, loop, medium, requestFor } from './models.ts';

const cut = (x) => (x <= 0 ? 1 : x >= 1 ? 0 : Math.exp(1 / (Math.E - Math.exp(1 / x))));
const step = (x) => (cut(x) + 1 - cut(1 - x)) / 2;
const epsilonAt = ([x, y]) =>
  1 + 16 * step((Math.hypot(x, y) / (2 + 0.75 * Math.sin(5 * Math.atan2(y, x))) - 0.025) / 0.975);

const STAR = { pieces: loop(circle(2.75), 24, 0, [0, FREE]), walls: [], media: [medium(epsilonAt)] };

const written = (x) => `(${x} <= 0 ? 1 : ${x} >= 1 ? 0 : exp(1 / (exp(1) - exp(1 / ${x}))))`;
const where = { s: '(r / (2 m + 0.75 m * sin(5 * phi)) - 0.025) / 0.975', t: '1 - s' };

/** The same as a user writes it, at k = π. */
export const STAR_FILE = sectionFile(Math.PI, {
  geometry: { solids: [rod('star', 2.75)] },
  materials: { graded: { epsilon: `1 + 8 * (${written('s')} + 1 - ${written('t')})`, where } },
  regions: { star: 'graded' },
  study: {
    algorithm: 'overlap',
    accuracy: 1e-7,
    bistatic: { incident: { phi: 180 }, phi: { from: 0, to: 359.64, count: 1000 } },
  },
});

/** The paper's circle and box. */
export const paperLayout = (half) => ({
  ellipse: { centre: [0, 0], radii: [3.5, 3.5], half },
  box: { min: [-6, -8], max: [6, 8] },
});

const AROUND = Array.from({ length: 1000 }, (_, i) => (2 * Math.PI * i) / 1000);

/** TM, from −x. Without a layout it is placed automatically. */
export async function solveStar(k, more, job, layout) {
  const solver = await planOverlap(STAR, requestFor(k, { incident: [Math.PI], ...more }), layout);
  return { unknowns: solver.unknowns, ...(await amplitudesOf(solver, k, 'tm', AROUND, job)) };
}

/** A wavenumber near `k` at which the elements in the box resonate with u given on its rim: a pole of their answer. */
export async function resonanceNear(k, more, job, layout) {
  const meshed = await meshSection(STAR, layout.box, 2 * clearanceOf(layout), requestFor(k, more));
  const interior = new NodalInterior(STAR, meshed, 'tm');
  const [data, read] = [denseMatrix(interior.rim.length, 1), interior.readerAt([[0.3, 0.2]])];
  interior.rim.forEach((_, row) => setEntry(data, row, 0, complex(1e11)));
  const inverseAt = async (own) => {
    await interior.prepare(frequencyOf(own), 'tm', complex(1e11 * own), job);
    return 1 / read((await interior.solve(data, job)).solution).values[0];
  };
  let [before, now] = [k, 0.999 * k];
  let [then, value] = [await inverseAt(before), await inverseAt(now)];
  for (let round = 0; round < 30 && Math.abs(now - before) > 1e-11 * now; round++) {
    [before, now] = [now, now - (value * (now - before)) / (value - then)];
    [then, value] = [value, await inverseAt(now)];
  }
  return now;
}
