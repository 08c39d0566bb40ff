import { beds } from "./beds.ts";
import { googleMobility } from "./google-mobility.ts";
import { indicators } from "./indicators.ts";
import { nhsn } from "./nhsn.ts";
import { nytCounties, nytStates } from "./nyt.ts";
import { populations } from "./populations.ts";
import type { Source } from "./source.ts";
import { travel } from "./travel.ts";
import { who, whoHospitals } from "./who.ts";

/** The first that fits a header reads the file, so a source comes before any whose columns are a part of its own. */
export const SOURCES: readonly Source[] = [
  nytCounties,
  nytStates,
  who,
  whoHospitals,
  ...nhsn,
  googleMobility,
  populations,
  beds,
  travel,
  indicators,
];
