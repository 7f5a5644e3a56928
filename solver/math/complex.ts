// Complex scalars, for code outside hot loops. Complex arrays hold (real, imaginary) pairs in a typed array.

export interface Complex {
  readonly re: number;
  readonly im: number;
}

export function complex(re: number, im = 0): Complex {
  return { re, im };
}

export const ZERO = complex(0);
export const ONE = complex(1);
export const MINUS_ONE = complex(-1);

export function add(a: Complex, b: Complex): Complex {
  return complex(a.re + b.re, a.im + b.im);
}

export function subtract(a: Complex, b: Complex): Complex {
  return complex(a.re - b.re, a.im - b.im);
}

export function multiply(a: Complex, b: Complex): Complex {
  return complex(a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re);
}

export function scale(a: Complex, factor: number): Complex {
  return complex(a.re * factor, a.im * factor);
}

export function conjugate(a: Complex): Complex {
  return complex(a.re, -a.im);
}

export function magnitude(a: Complex): number {
  return Math.hypot(a.re, a.im);
}

export function divide(a: Complex, b: Complex): Complex {
  const size = magnitude(b);
  return scale(multiply(a, complex(b.re / size, -b.im / size)), 1 / size);
}

/** The root with a non-negative real part; on the negative real axis, the one below it (the lossy side). */
export function squareRoot(a: Complex): Complex {
  const larger = Math.sqrt((magnitude(a) + Math.abs(a.re)) / 2);
  if (larger === 0) return ZERO;
  const smaller = a.im / (2 * larger);
  return a.re >= 0 ? complex(larger, smaller) : complex(Math.abs(smaller), a.im > 0 ? larger : -larger);
}

export function exponential(a: Complex): Complex {
  return scale(complex(Math.cos(a.im), Math.sin(a.im)), Math.exp(a.re));
}
