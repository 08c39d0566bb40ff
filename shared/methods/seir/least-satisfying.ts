/** The least whole number from `least` to `most` that passes, where all above it pass too; null if none does. */
export function leastSatisfying(least: number, most: number, passes: (value: number) => boolean): number | null {
  if (passes(least)) return least;
  if (!passes(most)) return null;
  let failing = least;
  let passing = most;
  while (passing - failing > 1) {
    const middle = Math.floor((failing + passing) / 2);
    if (passes(middle)) passing = middle;
    else failing = middle;
  }
  return passing;
}
