import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { type GeoProjection, geoPath } from "d3-geo";
import type { Feature, Geometry } from "geojson";
import { feature } from "topojson-client";
import { presimplify, simplify } from "topojson-simplify";
import type { GeometryCollection, Topology } from "topojson-specification";
import type { Shape } from "../src/maps/atlas.ts";

export type Area = Feature<Geometry, { name: string }>;
type Ring = [x: number, y: number][];

/** In square map units: room for an arrow. */
const SMALLEST_MARKED_AREA = 750;

/** `detail` is the smallest triangle kept, in the file's own units. Neighbours keep a common border. */
export function readAreas(file: string, layer: string, detail = 0): Area[] {
  type Layers = Topology<Record<string, GeometryCollection<{ name: string }>>>;
  const topology: Layers = JSON.parse(readFileSync(createRequire(import.meta.url).resolve(file), "utf8"));
  const simplified = detail > 0 ? simplify(presimplify(topology), detail) : topology;
  return feature(simplified, simplified.objects[layer]).features;
}

function wholeNumberRings(area: Area, projection: GeoProjection | null): Ring[] {
  const rings: Ring[] = [];
  function lineTo(x: number, y: number): void {
    const ring = rings[rings.length - 1];
    const point: Ring[number] = [Math.round(x), Math.round(y)];
    if (ring.at(-1)?.join() !== point.join()) ring.push(point);
  }
  function moveTo(x: number, y: number): void {
    rings.push([]);
    lineTo(x, y);
  }
  const ignore = (): void => {};
  geoPath(projection, { moveTo, lineTo, beginPath: ignore, closePath: ignore, arc: ignore })(area);
  return rings.filter((ring) => ring.length >= 3);
}

/** Small whole steps compress far better than positions. */
function relativePath(ring: Ring): string {
  const steps = ring.slice(1).map(([x, y], index) => `${x - ring[index][0]} ${y - ring[index][1]}`);
  return `M${ring[0].join(" ")}l${steps.join(" ")}z`.replaceAll(" -", "-");
}

function contains(ring: Ring, x: number, y: number): boolean {
  const crossings = ring.filter(([startX, startY], index) => {
    const [endX, endY] = ring[(index + 1) % ring.length];
    return startY > y !== endY > y && x < startX + ((y - startY) * (endX - startX)) / (endY - startY);
  });
  return crossings.length % 2 === 1;
}

/** The middle of the largest part, moved sideways if need be until a mark fits. */
function markPosition(rings: readonly Ring[]): Shape["centre"] {
  const plane = geoPath();
  const parts = rings.map((ring) => ({ type: "Polygon" as const, coordinates: [[...ring, ring[0]]] }));
  const [largest] = parts.sort((left, right) => plane.area(right) - plane.area(left));
  if (!largest || plane.area(largest) < SMALLEST_MARKED_AREA) return undefined;
  const [x, y] = plane.centroid(largest).map(Math.round);
  const fits = (at: number): boolean => [-7, 0, 7].every((reach) => contains(largest.coordinates[0], at + reach, y));
  const found = [0, 6, -6, 14, -14].map((shift) => x + shift).find(fits);
  return found === undefined ? undefined : [found, y];
}

export function shapeOf(id: string, area: Area, projection: GeoProjection | null = null): Shape {
  const rings = wholeNumberRings(area, projection);
  return { id, path: rings.map(relativePath).join(""), centre: markPosition(rings) };
}
