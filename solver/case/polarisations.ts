// The pairs of polarisations of an echo, as tables list them. This file runs in the browser too.

/** Receive, then send. */
export const PAIRS = ['vv', 'hh', 'vh', 'hv'] as const;

export type Pair = (typeof PAIRS)[number];
