import { coordinateSolver, exactSolver, type LocalSolver } from "./local-solvers.ts";
import type { Connect, SiteLink } from "./messages.ts";
import { type SiteRows, splitFold, squaredError } from "./site-rows.ts";

export type LocalStep =
  | { readonly kind: "exact" }
  /** A site that is short of time can visit only some rows in a round; by default it visits each once. */
  | { readonly kind: "coordinate"; readonly rowsPerRound?: number };

function openSite(solver: LocalSolver, heldOut: SiteRows): SiteLink {
  return (request) => {
    switch (request.kind) {
      case "step":
        return solver.step(request.weights, request.caution);
      case "objective":
        return Float64Array.of(solver.loss(request.weights), solver.gap(request.weights));
      case "validate":
        return Float64Array.of(squaredError(heldOut, request.weights), heldOut.targets.length);
    }
  };
}

/** Puts each set of rows behind a link. Nothing but the link's replies leaves a site. */
export function connectSites(sites: readonly SiteRows[], step: LocalStep = { kind: "exact" }): Connect {
  return (heldOutFold) =>
    sites.map((rows, site) => {
      const { training, heldOut } = splitFold(rows, heldOutFold);
      if (training.targets.length === 0) throw new RangeError(`Site ${site} has no rows to train on`);
      const solver = step.kind === "exact" ? exactSolver(training) : coordinateSolver(training, step.rowsPerRound);
      return openSite(solver, heldOut);
    });
}
