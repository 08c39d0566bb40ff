// Forecasts a table of simulated dengue counts, then checks how past forecasts of it would have fared.
import { fileURLToPath } from "node:url";
import { backtest, forecast, readTable, repair, score, smooth } from "epitide";

const table = await readTable(fileURLToPath(new URL("dengue.csv", import.meta.url)));

for (const { location, repaired, anomalies } of repair(table)) {
  const { smoothed } = smooth(repaired, { cadence: table.cadence });
  console.log(`${location}: about ${smoothed.at(-1).toFixed(0)} a week now, ${anomalies.length} anomalies`);
}

for (const { location, targetEndDate, levels, quantiles } of forecast(table).filter(({ horizon }) => horizon === 0)) {
  const [low, median, high] = [0.025, 0.5, 0.975].map((level) => quantiles[levels.indexOf(level)].toFixed(0));
  console.log(`${location}, week ending ${targetEndDate}: ${median} (95% between ${low} and ${high})`);
}

const since = repair(table)[0].dates.at(-8);
const { scores } = score(backtest(table, { since, models: ["ensemble", "baseline"] }), table);
for (const { model, natural } of scores.filter(({ horizon }) => horizon === null)) {
  console.log(`${model}: WIS ${natural.wis.toFixed(1)}, ${natural.skill.toFixed(2)} of the baseline's`);
}
