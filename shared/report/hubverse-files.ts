import type { DatasetDefinition } from "../feeds/dataset-catalogue.ts";
import type { RoundForecast } from "../forecast/round-forecast.ts";
import { isoFromDay } from "../series/calendar.ts";
import { type HubSettings, hubModelId, modelMetadataYaml } from "./hubverse/model-metadata.ts";
import { hubverseCsv } from "./hubverse/submission.ts";

/** The forecast file, then the model's metadata if the operator has named a team, laid out as in a hub's repository. */
export function hubverseFiles(
  dataset: DatasetDefinition,
  round: RoundForecast,
  operator: { hub: HubSettings | null; simulated: boolean },
): { path: string; body: string }[] {
  const root = `data/hubverse/${dataset.id}/`;
  // A file of invented numbers must never look like the team's submission.
  const hub = operator.simulated ? null : operator.hub;
  const model = hub ? hubModelId(hub) : `epitide-${operator.simulated ? "simulated" : "ensemble"}`;
  const forecast = {
    path: `${root}model-output/${model}/${isoFromDay(round.referenceDate)}-${model}.csv`,
    body: hubverseCsv(dataset, round),
  };
  return hub ? [forecast, { path: `${root}model-metadata/${model}.yml`, body: modelMetadataYaml(hub) }] : [forecast];
}
