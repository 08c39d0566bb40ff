import type { Command } from "commander";
import { hubverseHeader } from "../../shared/forecast/hubverse-lines.ts";
import { InputError } from "../../shared/input-error.ts";
import { isoFromDay } from "../../shared/series/calendar.ts";
import { newestDay } from "../../shared/series/count-log.ts";
import { printRound } from "../forecast-job.ts";
import { addForecastOptions, type ForecastFlags, readForecastJob } from "../forecast-options.ts";
import { dayValue } from "../option-values.ts";
import { inputOf } from "../table-options.ts";

export function configure(command: Command): void {
  command
    .description(
      "Forecast the four weeks after the last complete one, for every location that has data. " +
        "Prints 23 quantiles for each, as CSV in the forecast hubs' format.",
    )
    .option("--as-of <date>", "hide all that came after this day (default: the file's newest date)", dayValue)
    .addHelpText("after", "\nExample:\n  epitide forecast examples/dengue.csv > forecast.csv")
    .action(forecast);
  addForecastOptions(command);
}

async function forecast(file: string, flags: ForecastFlags): Promise<void> {
  const job = await readForecastJob(file, flags);
  const asOf = flags.asOf ?? newestDay(job.log);
  const { csv, withheld } = printRound(job, { asOf });
  if (csv.length === 0) {
    throw new InputError(
      `${inputOf(file).name} has no complete week of counts on or before ${isoFromDay(asOf)}. ` +
        `Daily counts must cover a Sunday to a Saturday. ${flags.asOf === undefined ? "Add more days" : "Give a later --as-of"}.`,
    );
  }
  for (const { location, reason } of withheld)
    console.error(`Warning: a page would withhold the forecast for ${location}. ${reason}`);
  process.stdout.write(hubverseHeader(job.layout));
  process.stdout.write(csv);
}
