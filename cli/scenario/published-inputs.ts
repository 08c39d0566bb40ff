import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { z } from "zod";
import { InputError, messageOf } from "../../shared/input-error.ts";
import { SCHEMA_VERSION } from "../../shared/report/schemas/common.ts";
import { type ScenarioInputs, scenarioSection } from "../../shared/report/schemas/scenario.ts";

// Only the fields that are used, so that a site from another release still serves.
const fileName = z.string().regex(/^\w[\w.-]*$/);
const indexFields = z.object({
  schemaVersion: z.literal(SCHEMA_VERSION),
  simulated: z.boolean(),
  datasets: z.array(
    z.object({ id: fileName, status: z.string(), regions: z.array(z.object({ id: fileName, name: z.string() })) }),
  ),
});
const reportFields = z.object({ status: z.string(), scenario: scenarioSection.pick({ inputs: true }).nullable() });

type ListedDataset = z.infer<typeof indexFields>["datasets"][number];
type ListedRegion = ListedDataset["regions"][number];

export interface PublishedRegion extends ListedRegion {
  readonly dataset: string;
  readonly status: string;
  readonly simulated: boolean;
  readonly inputs: ScenarioInputs;
}

async function readPublished<Fields>(out: string, name: string, fields: z.ZodType<Fields>): Promise<Fields> {
  const path = join(out, "site/data/v1", name);
  try {
    return fields.parse(JSON.parse(await readFile(path, "utf8")));
  } catch (error) {
    const cause = error instanceof z.ZodError ? `unexpected ${error.issues[0].path.join(".")}` : messageOf(error);
    throw new InputError(`Cannot read ${path} (${cause}). Run "epitide run" first, or name its folder with --out.`);
  }
}

/** For each dataset, the live ones first, those of the chosen regions that have a scenario. */
async function* regionsByDataset(
  out: string,
  datasetId: string | undefined,
  choose: (datasets: ListedDataset[]) => (region: ListedRegion) => boolean,
): AsyncGenerator<PublishedRegion[]> {
  const { datasets, simulated } = await readPublished(out, "index.json", indexFields);
  const candidates = datasets.filter(({ id }) => id === (datasetId ?? id));
  if (candidates.length === 0) {
    throw new InputError(`${out} has no such dataset. It has: ${datasets.map(({ id }) => id).join(", ")}.`);
  }
  const isChosen = choose(candidates);
  candidates.sort((left, right) => Number(left.status === "ended") - Number(right.status === "ended"));
  for (const dataset of candidates) {
    const found: PublishedRegion[] = [];
    for (const region of dataset.regions.filter(isChosen)) {
      const { status, scenario } = await readPublished(out, `${dataset.id}/${region.id}.json`, reportFields);
      if (scenario) found.push({ ...region, dataset: dataset.id, status, simulated, inputs: scenario.inputs });
    }
    yield found;
  }
}

function regionWithId(datasets: ListedDataset[], wanted: string): (region: ListedRegion) => boolean {
  const isWanted = (text: string): boolean => text.toLowerCase() === wanted.toLowerCase();
  const regions = datasets.flatMap((dataset) => dataset.regions);
  if (regions.some(({ id }) => isWanted(id))) return ({ id }) => isWanted(id);
  const named = [...new Set(regions.filter(({ name }) => isWanted(name)).map(({ id }) => id))];
  const remedy =
    named.length > 0 ? `Did you mean ${named.join(" or ")}?` : "Ids, such as US-CO or DE, are in index.json.";
  throw new InputError(`No region has the id "${wanted}". ${remedy}`);
}

export async function readRegion(out: string, regionId: string, datasetId?: string): Promise<PublishedRegion> {
  for await (const [region] of regionsByDataset(out, datasetId, (datasets) => regionWithId(datasets, regionId))) {
    if (region) return region;
  }
  throw new InputError(
    `${regionId} has no scenario. One needs a population, beds, and four recent weeks of cases or admissions. ` +
      "You can give these yourself: --population, --beds-per-thousand, --daily-count and --weekly-growth.",
  );
}

export async function readCoupledStates(out: string, datasetId?: string): Promise<PublishedRegion[]> {
  const isState = ({ id }: ListedRegion): boolean => /^US-[A-Z]{2}$/.test(id);
  for await (const regions of regionsByDataset(out, datasetId, () => isState)) {
    const states = regions.filter(({ inputs }) => inputs.travel !== null);
    if (states.length > 0) return states;
  }
  throw new InputError(
    `${out} has no coupled states. They need a run with states' cases or admissions, populations, beds and travel.`,
  );
}
