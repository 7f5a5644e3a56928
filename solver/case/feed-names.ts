// The choices of an array's feed. They stand alone so that the command line can list them without loading the schema.
export const TAPERS = ['uniform', 'cosine', 'binomial', 'chebyshev'] as const;
export const STEERINGS = ['fields', 'positions'] as const;
