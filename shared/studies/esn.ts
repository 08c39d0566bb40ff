import { createNetwork, type Network } from "../methods/esn/across-locations.ts";
import { ANCHORED_LOG, PUBLISHED } from "../methods/esn/recipes.ts";
import { manyOriginsExperiment } from "./esn/many-origins.ts";
import { type Pool, readPool } from "./esn/pool.ts";
import { publishedExperiment } from "./esn/published-dates.ts";
import { scheduledExperiment } from "./esn/scheduled.ts";
import { syntheticExperiment } from "./esn/synthetic.ts";
import type { Study, StudyContext, StudyResult } from "./study.ts";
import { studyFile } from "./study-data.ts";

const SEED = 0;
/** The publication averages 100, which takes five times as long. */
const RESERVOIRS = 20;
const RESERVOIRS_FOR_MANY_ORIGINS = 3;
const JOBS = ["nowcast", "forecast"] as const;

function realExperiments(pool: Pool, progress: StudyContext["progress"]): StudyResult[] {
  progress("Drawing the reservoirs for the real data");
  const published = createNetwork(pool.cases.size, SEED, { ...PUBLISHED, reservoirCount: RESERVOIRS });
  const anchored = createNetwork(pool.cases.size, SEED, { ...ANCHORED_LOG, reservoirCount: RESERVOIRS });
  const fewer = (network: Network): Network => ({
    ...network,
    reservoirs: network.reservoirs.slice(0, RESERVOIRS_FOR_MANY_ORIGINS),
  });
  return JOBS.flatMap((job) => {
    progress(`The published ${job}`);
    const once = publishedExperiment(pool, job, { published, anchored });
    progress(`A ${job} every four weeks`);
    return [once, manyOriginsExperiment(pool, job, { published: fewer(published), anchored: fewer(anchored) }, SEED)];
  });
}

export const esnStudy: Study = async (context) => {
  const pool =
    context.dataFolder === null ? null : await readPool(studyFile(context, "studies/world-pool-daily-cases.csv"));
  context.progress("Nowcasting synthetic epidemics");
  const parts = [syntheticExperiment(RESERVOIRS, SEED), ...(pool ? realExperiments(pool, context.progress) : [])];
  if (pool) {
    context.progress("The scheduled run's network");
    parts.push(await scheduledExperiment(pool, SEED));
  }
  const realDataNote = pool
    ? `Real data: the mean of ${RESERVOIRS} dense reservoirs, or ${RESERVOIRS_FOR_MANY_ORIGINS} for the repeated runs, scored against raw counts. Leaky rows smooth each whole series before cutting it, so they have seen the future. The publication gives no errors.`
    : "Only the synthetic part ran. Give --data for the nowcast and forecast of real cases.";
  return {
    figures: parts.flatMap(({ figures }) => figures),
    plots: Object.fromEntries(parts.flatMap(({ plots }) => Object.entries(plots))),
    notes: [...new Set([realDataNote, ...parts.flatMap(({ notes }) => notes)])],
  };
};
