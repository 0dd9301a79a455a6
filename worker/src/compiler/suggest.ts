/** Insertions, deletions, changes and swaps of neighbours that turn one word into the other. */
function distance(a: string, b: string): number {
  let [older, previous]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older?.[j - 2] : undefined;
      const edit = Math.min(previous?.[j] ?? i, row[j - 1] ?? j, swapped ?? i + j) + 1;
      row.push(Math.min(edit, (previous?.[j - 1] ?? 0) + Number(a[i - 1] !== b[j - 1])));
    }
    [older, previous] = [previous, row];
  }
  return previous?.[b.length] ?? 0;
}

/** The known name that `word` is most likely a slip for, if any is close. */
function closest(word: string, known: Iterable<string>): string | undefined {
  let best: string | undefined;
  let allowed = word.length < 6 ? 1 : 2;
  for (const candidate of known) {
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const edits = distance(word.toLowerCase(), candidate.toLowerCase());
    if (edits <= allowed) [best, allowed] = [candidate, edits - 1];
  }
  return best;
}

/** A sentence to append to an error, or nothing. */
export function didYouMean(word: string, known: Iterable<string>): string {
  const suggestion = closest(word, known);
  return suggestion === undefined ? '' : `; did you mean "${suggestion}"?`;
}
