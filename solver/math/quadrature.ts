// Quadrature on the unit interval and on the reference simplices of `simplex.ts`.
import { memoize } from './memoize.ts';

export interface Rule {
  /** One number per dimension and point. */
  points: Float64Array;
  /** They add up to the measure of the domain. */
  weights: Float64Array;
}

/** The Jacobi polynomial P_n^(α,0) and its slope, at x inside (−1, 1). */
function jacobi(n: number, alpha: number, x: number): [number, number] {
  let [previous, value] = [1, (alpha + (alpha + 2) * x) / 2];
  for (let m = 2; m <= n; m++) {
    const s = 2 * m + alpha;
    const next = (s - 1) * (s * (s - 2) * x + alpha ** 2) * value - 2 * (m + alpha - 1) * (m - 1) * s * previous;
    [previous, value] = [value, next / (2 * m * (m + alpha) * (s - 2))];
  }
  const s = 2 * n + alpha;
  return [value, (n * (alpha - s * x) * value + 2 * n * (n + alpha) * previous) / (s * (1 - x * x))];
}

/** Gauss's rule on [0, 1] with the weight (1 − t)^α: Newton's method, with the roots found so far divided out. */
const gaussJacobi = memoize((count: number, alpha: number): Rule => {
  const roots: number[] = [];
  for (let i = 0; i < count; i++) {
    let x = -Math.cos(((2 * i + 1) * Math.PI) / (2 * count));
    if (i > 0) x = (x + roots[i - 1]) / 2;
    for (let step = 1; Math.abs(step) > 1e-14; x -= step) {
      const [value, slope] = jacobi(count, alpha, x);
      step = value / (slope - value * roots.reduce((sum, root) => sum + 1 / (x - root), 0));
    }
    roots.push(x);
  }
  return {
    points: Float64Array.from(roots, (x) => (1 + x) / 2),
    weights: Float64Array.from(roots, (x) => 1 / ((1 - x * x) * jacobi(count, alpha, x)[1] ** 2)),
  };
});

const gaussRules: Rule[] = [];

/** Exact to degree 2·count − 1 on [0, 1]. Cheap enough to call in a loop. */
export function gaussRule(count: number): Rule {
  return (gaussRules[count] ??= gaussJacobi(count, 0));
}

/** Stroud's conical product: the cube collapsed onto the simplex, with the Jacobian in the Gauss weights. */
function collapsedRule(dimension: number, degree: number): Rule {
  let nodes = [{ point: [] as number[], weight: 1 }];
  for (let axis = 0; axis < dimension; axis++) {
    const { points, weights } = gaussJacobi(Math.floor(degree / 2) + 1, axis);
    nodes = nodes.flatMap(({ point, weight }) =>
      Array.from(points, (t, i) => ({ point: [...point.map((x) => x * (1 - t)), t], weight: weight * weights[i] })),
    );
  }
  return {
    points: Float64Array.from(nodes.flatMap(({ point }) => point)),
    weights: Float64Array.from(nodes, ({ weight }) => weight),
  };
}

// Symmetric rules by degree, from D. A. Dunavant, Int. J. Numer. Methods Eng. 21 (1985) 1129. Each orbit is a weight
// and then nothing (the centroid), a for the point (a, a, 1 − 2a), or a and b for the point (a, b, 1 − a − b).
// prettier-ignore
const SYMMETRIC_ORBITS: [degree: number, orbits: number[][]][] = [
  [2, [[1 / 3, 1 / 6]]],
  [4, [[0.223381589678011, 0.445948490915965], [0.109951743655322, 0.091576213509771]]],
  [5, [[0.225], [0.132394152788506, 0.470142064105115], [0.125939180544827, 0.101286507323456]]],
  [6, [[0.116786275726379, 0.24928674517091], [0.050844906370207, 0.063089014491502],
    [0.082851075618374, 0.053145049844817, 0.310352451033784]]],
  [8, [[0.144315607677787], [0.095091634267285, 0.459292588292723], [0.103217370534718, 0.17056930775176],
    [0.032458497623198, 0.050547228317031], [0.027230314174435, 0.008394777409958, 0.263112829634638]]],
  [9, [[0.097135796282799], [0.031334700227139, 0.489682519198738], [0.077827541004774, 0.437089591492937],
    [0.07964773892721, 0.188203535619033], [0.025577675658698, 0.044729513394453],
    [0.043283539377289, 0.036838412054736, 0.221962989160766]]],
  [10, [[0.090817990382754], [0.036725957756467, 0.485577633383657], [0.045321059435528, 0.109481575485037],
    [0.07275791684542, 0.14170721941488, 0.307939838764121], [0.028327242531057, 0.025003534762686, 0.246672560639903],
    [0.009421666963733, 0.009540815400299, 0.0668032510122]]],
  [12, [[0.025731066440455, 0.488217389773805], [0.043692544538038, 0.43972439229446],
    [0.062858224217885, 0.271210385012116], [0.034796112930709, 0.127576145541586],
    [0.006166261051559, 0.02131735045321], [0.040371557766381, 0.115343494534698, 0.275713269685514],
    [0.022356773202303, 0.022838332222257, 0.28132558098994], [0.017316231108659, 0.02573405054833, 0.116251915907597]]],
];

function orbitPoints([, a = 1 / 3, b = a]: number[], size: number): number[] {
  const c = 1 - a - b;
  return [a, b, b, c, c, a, b, a, c, b, a, c].slice(0, 2 * size);
}

function symmetricRule(orbits: number[][]): Rule {
  const sizes = orbits.map((orbit) => [1, 3, 6][orbit.length - 1]);
  return {
    points: Float64Array.from(orbits.flatMap((orbit, i) => orbitPoints(orbit, sizes[i]))),
    weights: Float64Array.from(orbits.flatMap(([weight], i) => Array<number>(sizes[i]).fill(weight / 2))),
  };
}

const triangleRules: Rule[] = [];

/** Exact to the given degree. Cheap enough to call in a loop. */
export function triangleRule(degree: number): Rule {
  if (triangleRules[degree]) return triangleRules[degree];
  const orbits = SYMMETRIC_ORBITS.find(([exact]) => exact >= degree)?.[1];
  return (triangleRules[degree] = orbits ? symmetricRule(orbits) : collapsedRule(2, degree));
}

export const tetrahedronRule = memoize((degree: number): Rule => collapsedRule(3, degree));

// Symmetric rules on the tetrahedron by degree, from N. J. Walkington, "Quadrature on simplices of arbitrary dimension"
// (2000), and P. Keast, Comput. Methods Appl. Mech. Eng. 55 (1986) 339. Each orbit is a weight and three barycentric
// coordinates, and holds every distinct order of the four.
// prettier-ignore
const TETRAHEDRON_ORBITS: [degree: number, orbits: number[][]][] = [
  [2, [[1 / 24, 0.1381966011250105, 0.1381966011250105, 0.1381966011250105]]],
  [5, [
    [0.018781320953002643, 0.3108859192633006, 0.3108859192633006, 0.3108859192633006],
    [0.012248840519393659, 0.09273525031089122, 0.09273525031089122, 0.09273525031089122],
    [0.007091003462846911, 0.04550370412564965, 0.04550370412564965, 0.45449629587435036],
  ]],
  [6, [
    [0.006653791709694645, 0.21460287125915167, 0.21460287125915167, 0.21460287125915167],
    [0.001679535175886776, 0.04067395853461134, 0.04067395853461134, 0.04067395853461134],
    [0.009226196923942399, 0.3223378901422756, 0.3223378901422756, 0.3223378901422756],
    [0.008035714285714283, 0.06366100187501753, 0.06366100187501753, 0.2696723314583159],
  ]],
];

function distinctOrders(values: number[]): number[][] {
  if (values.length === 0) return [[]];
  return values.flatMap((value, i) =>
    values.findIndex((other) => Math.abs(other - value) < 1e-9) < i
      ? []
      : distinctOrders(values.filter((_, j) => j !== i)).map((rest) => [value, ...rest]),
  );
}

/** Like `tetrahedronRule`, with about half the points up to degree 6. */
export const leanTetrahedronRule = memoize((degree: number): Rule => {
  const orbits = TETRAHEDRON_ORBITS.find(([exact]) => exact >= degree)?.[1];
  if (!orbits) return tetrahedronRule(degree);
  const nodes = orbits.flatMap(([weight, a, b, c]) =>
    distinctOrders([a, b, c, 1 - a - b - c]).map((lambda) => ({ weight, point: lambda.slice(1) })),
  );
  return {
    points: Float64Array.from(nodes.flatMap(({ point }) => point)),
    weights: Float64Array.from(nodes, ({ weight }) => weight),
  };
});

export function simplexRule(dimension: 2 | 3, degree: number): Rule {
  return dimension === 2 ? triangleRule(degree) : tetrahedronRule(degree);
}
