import { buildAtlas } from "./build-atlas.ts";

const MODULE = "virtual:map-shapes";

interface Plugin {
  name: string;
  resolveId(id: string): string | undefined;
  load(id: string): string | undefined;
}

/** Projects the maps once, while the site is built, so that neither the renderer nor a browser needs a map library. */
export function mapShapesPlugin(): Plugin {
  return {
    name: "map-shapes",
    resolveId: (id) => (id === MODULE ? `\0${MODULE}` : undefined),
    load: (id) =>
      id === `\0${MODULE}`
        ? `export const atlas = JSON.parse(${JSON.stringify(JSON.stringify(buildAtlas()))});`
        : undefined,
  };
}
