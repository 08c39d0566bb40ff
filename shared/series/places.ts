import isoCodes from "i18n-iso-countries/codes.json" with { type: "json" };
import english from "i18n-iso-countries/langs/en.json" with { type: "json" };
import { slugOf } from "./region.ts";

export interface UsState {
  /** `US-` and the postal code. */
  readonly id: string;
  readonly postalCode: string;
  /** Two digits. */
  readonly fips: string;
  readonly name: string;
}

const STATE_TABLE = `01 AL Alabama; 02 AK Alaska; 04 AZ Arizona; 05 AR Arkansas; 06 CA California; 08 CO Colorado;
  09 CT Connecticut; 10 DE Delaware; 11 DC District of Columbia; 12 FL Florida; 13 GA Georgia; 15 HI Hawaii;
  16 ID Idaho; 17 IL Illinois; 18 IN Indiana; 19 IA Iowa; 20 KS Kansas; 21 KY Kentucky; 22 LA Louisiana; 23 ME Maine;
  24 MD Maryland; 25 MA Massachusetts; 26 MI Michigan; 27 MN Minnesota; 28 MS Mississippi; 29 MO Missouri;
  30 MT Montana; 31 NE Nebraska; 32 NV Nevada; 33 NH New Hampshire; 34 NJ New Jersey; 35 NM New Mexico;
  36 NY New York; 37 NC North Carolina; 38 ND North Dakota; 39 OH Ohio; 40 OK Oklahoma; 41 OR Oregon;
  42 PA Pennsylvania; 44 RI Rhode Island; 45 SC South Carolina; 46 SD South Dakota; 47 TN Tennessee; 48 TX Texas;
  49 UT Utah; 50 VT Vermont; 51 VA Virginia; 53 WA Washington; 54 WV West Virginia; 55 WI Wisconsin; 56 WY Wyoming;
  60 AS American Samoa; 66 GU Guam; 69 MP Northern Mariana Islands; 72 PR Puerto Rico; 78 VI Virgin Islands`;

/** The 50 states, the District of Columbia and the five inhabited territories, in the order of their FIPS codes. */
export const US_STATES: readonly UsState[] = STATE_TABLE.split(/;\s+/).map((entry) => {
  const [fips, postalCode, ...words] = entry.split(" ");
  return { id: `US-${postalCode}`, postalCode, fips, name: words.join(" ") };
});

export function usStateByFips(fips: string): UsState | undefined {
  return US_STATES.find((state) => state.fips === fips);
}

export function usStateByPostalCode(postalCode: string): UsState | undefined {
  const wanted = postalCode.toUpperCase();
  return US_STATES.find((state) => state.postalCode === wanted);
}

const stateBySlug = new Map(US_STATES.map((state) => [slugOf(state.name), state]));

export function usStateByName(name: string): UsState | undefined {
  return stateBySlug.get(slugOf(name).replace(/^u-?s-/, ""));
}

/** The state that an id such as `US-TX`, `US-48201` or `US-NY-new-york-city` lies in. */
export function usStateOfRegion(regionId: string): UsState | undefined {
  if (!regionId.startsWith("US-")) return undefined;
  return usStateByFips(regionId.slice(3, 5)) ?? usStateByPostalCode(regionId.slice(3, 5));
}

/** A FIPS code of `digits` digits, from one that may have lost its zero or become a float; null for anything else. */
export function fipsCode(text: string, digits: 2 | 5): string | null {
  const number = /^\s*\d[\d.,\s]*(?:e\+?\d+)?\s*$/i.test(text) ? wholeNumberOf(text) : Number.NaN;
  return Number.isInteger(number) && number > 0 && number < 10 ** digits ? String(number).padStart(digits, "0") : null;
}

function wholeNumberOf(text: string): number {
  const compact = text.replace(/\s/g, "");
  const hasThousands = /^\d{1,2}[.,](?!000)\d{3}$/.test(compact);
  return Number(compact.replace(/[.,]/, hasThousands ? "" : "."));
}

export interface Country {
  /** ISO 3166 alpha-2, and `XK` for Kosovo. */
  readonly id: string;
  readonly alpha3: string;
  /** Three digits. */
  readonly numeric: string;
  readonly name: string;
}

// Where the standard's name is not the one in everyday use.
const EVERYDAY_NAMES: Readonly<Record<string, string>> = {
  BL: "Saint Barthélemy",
  BN: "Brunei",
  CC: "Cocos Islands",
  CI: "Côte d'Ivoire",
  CN: "China",
  CZ: "Czechia",
  FK: "Falkland Islands",
  FM: "Micronesia",
  GM: "Gambia",
  IR: "Iran",
  LA: "Laos",
  MD: "Moldova",
  MF: "Saint Martin",
  MK: "North Macedonia",
  PN: "Pitcairn Islands",
  PS: "Palestine",
  RE: "Réunion",
  RU: "Russia",
  ST: "São Tomé and Príncipe",
  SX: "Sint Maarten",
  SY: "Syria",
  TW: "Taiwan",
  TZ: "Tanzania",
  US: "United States",
  VA: "Vatican City",
  VG: "British Virgin Islands",
  VI: "US Virgin Islands",
};

const standardNames: Readonly<Record<string, string | string[]>> = english.countries;

export const COUNTRIES: readonly Country[] = isoCodes.map(([id, alpha3, numeric]) => ({
  id,
  alpha3,
  numeric,
  name: EVERYDAY_NAMES[id] ?? [standardNames[id]].flat()[0],
}));

const countryByEitherCode = new Map(
  COUNTRIES.flatMap((country) => [[country.id, country] as const, [country.alpha3, country] as const]),
);

/** By its alpha-2 or alpha-3 code. */
export function countryByCode(code: string): Country | undefined {
  return countryByEitherCode.get(code.toUpperCase());
}

/** By its everyday name or one of the standard's. */
export function countryByName(name: string): Country | undefined {
  const slug = slugOf(name);
  const matches = COUNTRIES.filter(({ id, name }) =>
    [name, standardNames[id]].flat().some((known) => slugOf(known) === slug),
  );
  return matches.length === 1 ? matches[0] : undefined;
}
