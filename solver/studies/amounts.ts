// Sizes and counts as messages give them.

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.max(1, Math.floor(Math.log10(bytes * 1.0005) / 3)));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${'kMGT'[power - 1]}B`;
}

/** Such as "1 thread" and "12,000 unknowns". `toLocaleString` would take 25 ms to load. */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ',')} ${count === 1 ? one : many}`;
}

export function formatDuration(seconds: number): string {
  if (seconds < 9.95) return `${seconds.toFixed(1)} s`;
  const [whole, minutes] = [Math.round(seconds), Math.round(seconds / 60)];
  if (whole < 100) return `${whole} s`;
  return minutes < 100 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** A share, to three digits. */
export const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;
