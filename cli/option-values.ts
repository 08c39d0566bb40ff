import { InvalidArgumentError } from "commander";
import { messageOf } from "../shared/input-error.ts";
import { type Day, dayFromIso } from "../shared/series/calendar.ts";

export function dayValue(text: string): Day {
  try {
    return dayFromIso(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

export function integerValue(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /^-?\d+$/.test(text) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}
