import { curvesCsv } from "../../shared/methods/seir/curves-csv.ts";
import { optimisePolicy } from "../../shared/methods/seir/optimise-policy.ts";
import { runScenario, type Scenario } from "../../shared/methods/seir/scenario.ts";
import type { ScenarioSettings } from "../../shared/methods/seir/settings.ts";
import { bedsPlot } from "../../shared/studies/beds-plot.ts";
import type { Answer } from "./answer.ts";
import type { PublishedRegion } from "./published-inputs.ts";
import {
  describeData,
  describePolicy,
  fatalityNote,
  outcomeTable,
  PRESET_NOTICE,
  settingsTable,
  WHAT_IF,
} from "./summary.ts";

export interface SingleQuestion {
  /** Null for the replication preset. */
  readonly region: PublishedRegion | null;
  readonly settings: ScenarioSettings;
  readonly changes: Partial<ScenarioSettings>;
  readonly optimise: boolean;
}

function searchVerdict(best: Scenario | null): string {
  if (best === null) {
    return "No lockdown of this strength keeps within the beds. Below is the earliest and longest one there can be.";
  }
  const { policy, lowThreshold, highThreshold } = best.settings;
  if (policy === "none") return "The beds hold without any lockdown.";
  return `Fewest lockdown days found within the beds: --policy ${policy} --thresholds ${lowThreshold},${highThreshold}`;
}

export function singleAnswer({ region, settings, changes, optimise }: SingleQuestion): Answer {
  const best = optimise ? optimisePolicy(settings) : null;
  const strictest = { policy: "on-off", lowThreshold: 0, highThreshold: 0.1 } as const;
  const scenario = best ?? runScenario(optimise ? { ...settings, ...strictest } : settings);
  const origin = region ? `${region.name} (${region.id}), from ${describeData(region)}.` : PRESET_NOTICE;
  return {
    paragraphs: [
      `${WHAT_IF}\n${origin}`,
      ...(optimise ? [searchVerdict(best)] : []),
      outcomeTable(scenario),
      `Settings:\n${settingsTable(scenario.settings, changes, region?.inputs ?? null)}`,
      ...(region ? fatalityNote(region.inputs) : []),
    ],
    json: {
      ...scenario.outcome,
      ...(optimise && { feasible: best !== null }),
      preset: region ? null : "replication",
      region: region && {
        id: region.id,
        name: region.name,
        dataset: region.dataset,
        simulated: region.simulated,
        startDate: region.inputs.startDate,
      },
      beta: scenario.beta,
      lockdownPeriods: scenario.lockdownPeriods,
      settings: scenario.settings,
    },
    csv: () => curvesCsv({ [scenario.settings.policy]: scenario }),
    plot: () =>
      bedsPlot(
        `${WHAT_IF} ${region ? `${region.name}, from ${describeData(region)}` : "From the replication preset"}`,
        {
          [describePolicy(scenario.settings)]: scenario.curves.bedsNeeded.map((beds) => beds / scenario.availableBeds),
        },
      ),
  };
}
