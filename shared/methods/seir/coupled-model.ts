// SEIR over regions linked by travel (Kumaresan, Senthil Kumar and Muthukumar, 2022). M_jl is the weight of contact
// from region j to region l, and u the vaccinated share:
//
//   F_l = (1 − u) β_l s_l Σ_j M_jl i_j          R₀ = (1 − u) ρ(K),  K_lj = β_l M_jl / γ_j
//
// ρ is the spectral radius. With one β and γ for all regions, R₀ = (1 − u) β ρ(M) / γ.

import { dot, type Matrix, matrixFromRows, rowOf, transpose } from "../../numeric/matrix.ts";
import { createIntegrator, type Derivative, stepsPerUnitTime } from "../../numeric/ode.ts";
import { spectralRadius } from "../../numeric/spectral-radius.ts";
import { sum } from "../../numeric/statistics.ts";
import { COMPARTMENTS, EXPOSED, fastestRate, INFECTIOUS, type Outbreak, SUSCEPTIBLE, writeFlows } from "./flows.ts";

export interface CoupledRegions {
  readonly outbreaks: readonly Outbreak[];
  /** M, with a row for each origin. */
  readonly contacts: Matrix;
}

/** Each origin's row scaled to sum to 1. A region with no recorded trips keeps to itself. */
export function contactsFromTravel(flows: readonly (readonly number[])[]): Matrix {
  return matrixFromRows(
    flows.map((row, origin) => {
      const total = sum(row);
      return row.map((flow, destination) => (total > 0 ? flow / total : Number(origin === destination)));
    }),
  );
}

/** For each region, the weights with which the others reach it. */
function incomingWeights({ outbreaks, contacts }: CoupledRegions): Float64Array[] {
  const byDestination = transpose(contacts);
  return outbreaks.map((_, region) => rowOf(byDestination, region));
}

/** Without vaccination: R₀ when everyone is susceptible, and the same with the immunity of day 0. */
export function reproductionNumbers(regions: CoupledRegions): { basic: number; atStart: number } {
  const { outbreaks } = regions;
  const incoming = incomingWeights(regions);
  const radius = (susceptible: (outbreak: Outbreak) => number): number =>
    spectralRadius((cases) => {
      const infectiousDays = cases.map((share, region) => share * outbreaks[region].infectiousDays);
      return Float64Array.from(outbreaks, (outbreak, region) => {
        return outbreak.beta * susceptible(outbreak) * dot(incoming[region], infectiousDays);
      });
    }, outbreaks.length);
  return { basic: radius(() => 1), atStart: radius(({ start }) => start[SUSCEPTIBLE]) };
}

function coupledDerivative(outbreaks: readonly Outbreak[], incoming: Float64Array[], vaccinated: number): Derivative {
  const infectious = new Float64Array(outbreaks.length);
  return (_day, state, rates) => {
    for (let region = 0; region < outbreaks.length; region++) {
      infectious[region] = state[region * COMPARTMENTS + INFECTIOUS];
    }
    for (let region = 0; region < outbreaks.length; region++) {
      const offset = region * COMPARTMENTS;
      const pressure = (1 - vaccinated) * outbreaks[region].beta * dot(incoming[region], infectious);
      writeFlows(outbreaks[region], pressure * state[offset + SUSCEPTIBLE], state, rates, offset);
    }
  };
}

/** The regions on one day, under one level of vaccination. */
export interface CoupledRun {
  advanceOneDay(): void;
  share(region: number, compartment: number): number;
  infectedPeople(): number;
  /** Whether E and I are falling everywhere. Susceptibles only get fewer, so they then fall for good. */
  isWaning(): boolean;
  /** The same regions, starting from this day. */
  fromHere(): CoupledRegions;
}

export function startCoupledRun(regions: CoupledRegions, vaccinated: number): CoupledRun {
  const { outbreaks } = regions;
  const incoming = incomingWeights(regions);
  const state = Float64Array.from(outbreaks.flatMap(({ start }) => start));
  const rates = new Float64Array(state.length);
  const derivative = coupledDerivative(outbreaks, incoming, vaccinated);
  const integrator = createIntegrator(derivative, state.length);
  const fastest = outbreaks.map((outbreak, region) => {
    return fastestRate({ ...outbreak, beta: outbreak.beta * sum(incoming[region]) });
  });
  const steps = stepsPerUnitTime(Math.max(...fastest));
  const share = (region: number, compartment: number): number => state[region * COMPARTMENTS + compartment];
  return {
    share,
    advanceOneDay: () => {
      for (let step = 0; step < steps; step++) integrator.step(state, 0, 1 / steps);
    },
    infectedPeople: () =>
      sum(outbreaks.map(({ population }, region) => population * (share(region, EXPOSED) + share(region, INFECTIOUS)))),
    isWaning: () => {
      derivative(0, state, rates);
      return rates.every((rate, index) => rate <= 0 || index % COMPARTMENTS > INFECTIOUS);
    },
    fromHere: () => ({
      ...regions,
      outbreaks: outbreaks.map((outbreak, region) => {
        const [susceptible, exposed, infectious, removed] = state.subarray(region * COMPARTMENTS);
        return { ...outbreak, start: [susceptible, exposed, infectious, removed] };
      }),
    }),
  };
}

export interface CoupledCourse {
  /** Each region's infectious share on each whole day, from day 0. */
  readonly infectious: readonly Float64Array[];
  readonly finalSusceptible: readonly number[];
  /** The exposed and infectious of all regions, on each day. */
  readonly infectedPeople: Float64Array;
}

export function simulateCoupled(regions: CoupledRegions, vaccinated: number, days: number): CoupledCourse {
  const run = startCoupledRun(regions, vaccinated);
  const infectious = regions.outbreaks.map(() => new Float64Array(days + 1));
  const infectedPeople = new Float64Array(days + 1);
  for (let day = 0; day <= days; day++) {
    if (day > 0) run.advanceOneDay();
    for (const [region, curve] of infectious.entries()) curve[day] = run.share(region, INFECTIOUS);
    infectedPeople[day] = run.infectedPeople();
  }
  const finalSusceptible = infectious.map((_, region) => run.share(region, SUSCEPTIBLE));
  return { infectious, infectedPeople, finalSusceptible };
}
