import type { LinePlot } from "../../shared/studies/line-plot.ts";

/** One result, in each form that the command offers. */
export interface Answer {
  readonly paragraphs: readonly string[];
  readonly json: object;
  csv(): string;
  plot(): LinePlot;
}
