import type { StudyResult } from "../../shared/studies/study.ts";

/** The reproduced value of the one figure whose name ends like this. */
export function figureOf({ figures }: StudyResult, ending: string) {
  const matches = figures.filter(({ figure }) => figure.endsWith(ending));
  if (matches.length !== 1) throw new Error(`${matches.length} figures end in "${ending}"`);
  return matches[0].reproduced;
}
