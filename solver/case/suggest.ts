// The cure for a name that is not known.

const LONGEST_LIST = 30;
/** A comparison takes the product of two lengths, so the search for a near name has bounds. */
const SEARCHED = { names: 1000, letters: 100 };

export function quoteAll(names: readonly string[]): string {
  return listOf(names.map((name) => JSON.stringify(name)));
}

export function listOf(items: readonly string[]): string {
  const rest = items.length - LONGEST_LIST;
  return items.slice(0, LONGEST_LIST).join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}

/** Such as `Did you mean "coating"? `, or nothing if no name is near. */
export function didYouMean(name: string, known: readonly string[]): string {
  if (name.length > SEARCHED.letters) return '';
  const [nearest] = known
    .slice(0, SEARCHED.names)
    .filter(({ length }) => length <= SEARCHED.letters)
    .map((candidate) => ({ candidate, cost: cost(name.trim().toLowerCase(), candidate.toLowerCase()) }))
    .sort((a, b) => a.cost - b.cost);
  return nearest && nearest.cost <= 0.4 ? `Did you mean ${JSON.stringify(nearest.candidate)}? ` : '';
}

/** The share of letters that differ. An abbreviation is near, however short. */
function cost(a: string, b: string): number {
  const share = editDistance(a, b) / Math.max(a.length, b.length, 1);
  return Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a)) ? Math.min(share, 0.4) : share;
}

/** Insertions, deletions, changes and swaps of neighbours count one each. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}
