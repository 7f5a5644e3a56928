// The most that an input may hold, which docs/limits.md lists with the reasons. This file runs in the browser too.

export const LIMITS = {
  meshBytes: 50e9,
  meshNodes: 500e6,
  meshElements: 300e6,
  meshEntities: 16e6,
  meshNames: 1e6,
  cadBytes: 500e6,
  stlFacets: 1e6,
  stlFaces: 10_000,
} as const;
