import { quantilesAround } from "../round.ts";
import type { Member } from "./member.ts";

/** The base forecast as it is. */
export const seir: Member = { name: "seir", weight: 1, forecast: (round) => quantilesAround(round) };
