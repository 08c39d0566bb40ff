import { z } from "zod";
import { FEED_IDS } from "../../shared/feeds/feed-catalogue.ts";
import { tableOptionsSchema } from "../../shared/feeds/table-options-schema.ts";
import { InputError } from "../../shared/input-error.ts";
import { ingestFeed } from "../../shared/pipeline/ingest.ts";
import { ingestOwnTables } from "../../shared/pipeline/ingest-stored-tables.ts";
import { OWN_TABLES } from "../staleness-metric.ts";
import { runSchema, type StepHandler, stepHandler } from "../step-handler.ts";

const tablesSchema = z.object({ prefix: z.string(), label: z.string().optional(), options: tableOptionsSchema });

export const handler: StepHandler = stepHandler(
  z.object({ run: runSchema, source: z.enum([...FEED_IDS, OWN_TABLES]), tables: tablesSchema.optional() }),
  async (context, { run, source, tables }) => {
    if (source !== OWN_TABLES) return [await ingestFeed(context, run, source, process.env)];
    if (tables === undefined)
      throw new InputError("The event asks for own tables, but gives no prefix to find them in.");
    return ingestOwnTables(context, run, tables.prefix, { table: tables.options, label: tables.label });
  },
);
