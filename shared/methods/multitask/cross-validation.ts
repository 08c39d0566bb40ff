import { type Matrix, rowOf } from "../../numeric/matrix.ts";
import { askUntilAnswered, type Connect, type SiteLink } from "./messages.ts";
import { FOLD_COUNT } from "./site-rows.ts";

export const PUBLISHED_PENALTIES: readonly number[] = [1e-5, 1e-4, 1e-3, 1e-2, 0.1, 1, 10];

/** Gives W, a row for each site, without the rows of one fold. The links are those of that fold. */
export type FitFold = (fold: { links: SiteLink[]; index: number; penalty: number }) => Matrix;

function validationError(connect: Connect, fitFold: FitFold, penalty: number): number {
  let squaredErrors = 0;
  let rows = 0;
  for (let index = 0; index < FOLD_COUNT; index++) {
    const links = connect(index);
    const weights = fitFold({ links, index, penalty });
    for (const [site, link] of links.entries()) {
      const reply = askUntilAnswered(link, { kind: "validate", weights: rowOf(weights, site) });
      squaredErrors += reply?.[0] ?? 0;
      rows += reply?.[1] ?? 0;
    }
  }
  return Math.sqrt(squaredErrors / rows);
}

/** The λ with the least 5-fold RMSE. Each site scores its own held-out rows, so they stay where they are too. */
export function choosePenalty(connect: Connect, fitFold: FitFold, penalties: readonly number[]): number {
  const errors = penalties.map((penalty) => validationError(connect, fitFold, penalty));
  const least = Math.min(...errors.filter(Number.isFinite));
  if (!Number.isFinite(least)) throw new Error("No site gave a held-out error, so the penalty cannot be chosen");
  return penalties[errors.indexOf(least)];
}
