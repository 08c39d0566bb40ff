import type { DatasetDefinition } from "../../feeds/dataset-catalogue.ts";
import { hubverseHeader, hubverseLines } from "../../forecast/hubverse-lines.ts";
import { ENSEMBLE } from "../../forecast/members/index.ts";
import type { RoundForecast } from "../../forecast/round-forecast.ts";
import { usStateByFips } from "../../series/places.ts";

/** American Samoa, Guam, the Northern Mariana Islands and the Virgin Islands report, but the CDC's hubs refuse them. */
const TERRITORIES_OUTSIDE_THE_HUBS = ["60", "66", "69", "78"];

function isHubLocation(code: string): boolean {
  return code === "US" || (usStateByFips(code) !== undefined && !TERRITORIES_OUTSIDE_THE_HUBS.includes(code));
}

/** One round of the ensemble, ready to submit: without withheld forecasts, and for admissions only the hubs' places. */
export function hubverseCsv(dataset: Pick<DatasetDefinition, "feeds" | "hubTarget">, round: RoundForecast): string {
  const hasHub = dataset.feeds.includes("nhsn");
  const regions = round.regions.filter(
    ({ region, withheld }) => withheld === null && (!hasHub || isHubLocation(region.code)),
  );
  const layout = { target: dataset.hubTarget, models: [ENSEMBLE], withModelId: false };
  return hubverseHeader(layout) + hubverseLines({ ...round, regions }, layout);
}
