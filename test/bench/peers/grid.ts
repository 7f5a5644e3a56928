// Graded lines of a rectilinear grid.

const SAMPLES = 1000;

/** Keeps every line of `fixed`, and divides each gap so that no cell is much larger than `sizeAt` its place. */
export function gradedLines(fixed, sizeAt) {
  const lines = [fixed[0]];
  for (const to of fixed.slice(1)) {
    const from = lines.at(-1);
    const step = (to - from) / SAMPLES;
    const cells = [0];
    for (let i = 0; i < SAMPLES; i++) cells.push(cells[i] + step / sizeAt(from + (i + 0.5) * step));
    const count = Math.ceil(cells[SAMPLES] - 0.05);
    for (let line = 1; line < count; line++) {
      lines.push(from + step * cells.findIndex((sum) => sum >= (cells[SAMPLES] * line) / count));
    }
    lines.push(to);
  }
  return lines;
}

/** The size at a place that runs of equal cells allow, if cells grow by the share `growth` from one to the next. */
export function sizeNear(runs, growth, place) {
  const sizes = runs.map((run) => run[1] - run[0] + growth * Math.max(0, run[0] - place, place - run.at(-1)));
  return Math.min(...sizes);
}

export const evenLines = (first, size, cells) => Array.from({ length: cells + 1 }, (_, i) => first + i * size);
