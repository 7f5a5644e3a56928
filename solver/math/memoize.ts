/** Remembers the results of a pure function of a few numbers or names. Callers must not change what it returns. */
export function memoize<Arguments extends (number | string)[], Result>(
  compute: (...parameters: Arguments) => Result,
): (...parameters: Arguments) => Result {
  const results = new Map<string, Result>();
  return (...parameters) => {
    const key = parameters.join();
    if (!results.has(key)) results.set(key, compute(...parameters));
    return results.get(key) as Result;
  };
}
