// Polynomials in the barycentric coordinates, carried as their values and first derivatives at a list of points.
// Every H(curl) basis function is a sum of terms f ∇g, whose curl is ∇f × ∇g, so no second derivative is needed.

/** A homogeneous polynomial: the value and the gradient at each point. */
export interface Scalar {
  degree: number;
  jets: Float64Array;
}

/** The value and the curl at each point. */
export type VectorField = Float64Array;

/** λ_0 to λ_dimension at reference points. */
export function barycentric(dimension: number, points: ArrayLike<number>): Scalar[] {
  const count = points.length / dimension;
  const lambda = Array.from({ length: dimension + 1 }, () => new Float64Array(4 * count));
  for (let point = 0; point < count; point++) {
    lambda[0][4 * point] = 1;
    for (let axis = 0; axis < dimension; axis++) {
      lambda[0][4 * point] -= lambda[axis + 1][4 * point] = points[dimension * point + axis];
      lambda[0][4 * point + 1 + axis] = -1;
      lambda[axis + 1][4 * point + 1 + axis] = 1;
    }
  }
  return lambda.map((jets) => ({ degree: 1, jets }));
}

export function oneLike({ jets }: Scalar): Scalar {
  return { degree: 0, jets: jets.map((_, at) => Number(at % 4 === 0)) };
}

/** a f + b g */
export function combine(a: number, { degree, jets: f }: Scalar, b: number, { jets: g }: Scalar): Scalar {
  const jets = new Float64Array(f.length);
  for (let at = 0; at < jets.length; at++) jets[at] = a * f[at] + b * g[at];
  return { degree, jets };
}

export function product({ degree: m, jets: f }: Scalar, { degree: n, jets: g }: Scalar): Scalar {
  const jets = new Float64Array(f.length);
  for (let at = 0; at < jets.length; at += 4) {
    jets[at] = f[at] * g[at];
    for (let i = at + 1; i < at + 4; i++) jets[i] = f[i] * g[at] + f[at] * g[i];
  }
  return { degree: m + n, jets };
}

export function gradient({ jets }: Scalar): VectorField {
  const field = new Float64Array(1.5 * jets.length);
  for (let from = 0, to = 0; from < jets.length; from += 4, to += 6) {
    for (let i = 0; i < 3; i++) field[to + i] = jets[from + 1 + i];
  }
  return field;
}

/** f v, whose curl is f curl v + ∇f × v. */
export function scaled(v: VectorField, { jets: f }: Scalar): VectorField {
  const field = new Float64Array(v.length);
  for (let from = 0, to = 0; from < f.length; from += 4, to += 6) {
    for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
      field[to + i] = f[from] * v[to + i];
      field[to + 3 + i] = f[from] * v[to + 3 + i] + f[from + 1 + j] * v[to + k] - f[from + 1 + k] * v[to + j];
    }
  }
  return field;
}

/** ⟨f, g⟩ = deg f · f∇g − deg g · g∇f */
export function bracket(f: Scalar, g: Scalar): VectorField {
  const [field, other] = [scaled(gradient(g), f), scaled(gradient(f), g)];
  for (let at = 0; at < field.length; at++) field[at] = f.degree * field[at] - g.degree * other[at];
  return field;
}
