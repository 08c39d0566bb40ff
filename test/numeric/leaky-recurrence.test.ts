import * as fc from "fast-check";
import { describe, expect, it } from "vitest";
import { writeStates } from "../../shared/numeric/leaky-recurrence.ts";
import { dot, rowOf, transpose, zeroMatrix } from "../../shared/numeric/matrix.ts";
import { createOperator } from "../../shared/numeric/operator.ts";
import { expectClose, randomMatrix } from "../support/matrices.ts";

const recurrenceOf = (units, inputCount) => ({
  recurrent: createOperator(randomMatrix(units, units)),
  recurrentScale: 0.5 / Math.sqrt(units),
  inputWeights: randomMatrix(inputCount, units, 1),
  bias: randomMatrix(1, units, 2).data,
  leak: randomMatrix(1, units, 3).data.map(Math.abs),
});

describe("a leaky recurrence", () => {
  it("follows its equation for any shape, and leaves the target's first columns alone", () => {
    const [unitCounts, sequenceCounts] = [21, 9].map((max) => fc.integer({ min: 1, max }));
    fc.assert(
      fc.property(
        unitCounts,
        sequenceCounts,
        fc.nat(5),
        fc.nat(80),
        fc.nat(3),
        (units, sequences, width, steps, kept) => {
          const recurrence = recurrenceOf(units, 5);
          const { recurrentScale, bias, leak } = recurrence;
          const [weights, inputWeights] = [randomMatrix(units, units), transpose(recurrence.inputWeights)];
          const inputs = randomMatrix(steps * sequences, width, 4);
          const [actual, expected] = [5, 5].map((seed) => randomMatrix(inputs.rows, kept + units, seed));
          for (let row = 0; row < inputs.rows; row++) {
            const before = row < sequences ? new Float64Array(units) : rowOf(expected, row - sequences).subarray(kept);
            const after = before.map((state, unit) => {
              const drive = dot(rowOf(inputs, row), rowOf(inputWeights, unit)) + bias[unit];
              const activation = Math.tanh(recurrentScale * dot(rowOf(weights, unit), before) + drive);
              return (1 - leak[unit]) * state + leak[unit] * activation;
            });
            rowOf(expected, row).set(after, kept);
          }
          writeStates(recurrence, inputs, actual, sequences);
          expectClose(actual.data, expected.data, 1e-11);
        },
      ),
    );
  });

  it("refuses a target or a bias of the wrong size", () => {
    const [recurrence, inputs] = [recurrenceOf(4, 2), randomMatrix(3, 2)];
    expect(() => writeStates(recurrence, inputs, zeroMatrix(3, 3))).toThrow("cannot hold 4 units");
    expect(() => writeStates(recurrence, inputs, zeroMatrix(2, 4))).toThrow("Expected 3 rows");
    const short = { ...recurrence, bias: new Float64Array(3) };
    expect(() => writeStates(short, inputs, zeroMatrix(3, 4))).toThrow("Expected 4 units");
  });
});
