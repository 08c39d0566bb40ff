// Gradient-boosted regression trees that estimate a median (Friedman 2001, least absolute deviation).
//
//   F₀(x) = median(y)
//   Fₘ(x) = Fₘ₋₁(x) + rate · median{ y − Fₘ₋₁ : examples in the leaf of x }
//
// Tree m is grown on the signs of the residuals y − Fₘ₋₁, by least squares, best split first.

import { type BinnedFeatures, bestSplit, binFeatures, partition, type Split } from "../numeric/histogram-splits.ts";
import type { Matrix } from "../numeric/matrix.ts";
import { middleValue } from "../numeric/order-statistics.ts";
import type { Random } from "../numeric/random.ts";

export interface BoostingOptions {
  trees: number;
  rate: number;
  leaves: number;
  leastLeafSize: number;
  /** The share of the features that each tree may split on. */
  featureShare: number;
  random: Random;
}

type Node = { value: number } | { feature: number; threshold: number; below: Node; above: Node };

export interface BoostedTrees {
  readonly start: number;
  readonly trees: readonly Node[];
}

interface Branch {
  examples: Int32Array;
  split: Split | null;
  children?: [below: Branch, above: Branch];
}

function drawFeatures(count: number, { featureShare, random }: BoostingOptions): number[] {
  const remaining = Array.from({ length: count }, (_, feature) => feature);
  const drawOne = (): number => remaining.splice(random.integer(remaining.length), 1)[0];
  return Array.from({ length: Math.ceil(featureShare * count) }, drawOne);
}

function grow(binned: BinnedFeatures, examples: Int32Array, signs: Int8Array, options: BoostingOptions): Branch {
  const features = drawFeatures(binned.thresholds.length, options);
  const branchOf = (members: Int32Array): Branch => ({
    examples: members,
    split: bestSplit(binned, features, members, signs, options.leastLeafSize),
  });
  const root = branchOf(examples);
  const leaves = [root];
  while (leaves.length < options.leaves) {
    const best = leaves.reduce((most, leaf) => ((leaf.split?.gain ?? 0) > (most.split?.gain ?? 0) ? leaf : most));
    if (!best.split) break;
    const [below, above] = partition(binned, best.examples, best.split);
    best.children = [branchOf(below), branchOf(above)];
    leaves.splice(leaves.indexOf(best), 1, ...best.children);
  }
  return root;
}

/** Gives each leaf its value, and takes that value off the residuals of its examples. */
function settle(branch: Branch, binned: BinnedFeatures, residuals: Float64Array, rate: number): Node {
  const { examples, split, children } = branch;
  if (split && children) {
    const [below, above] = children.map((child) => settle(child, binned, residuals, rate));
    return { feature: split.feature, threshold: binned.thresholds[split.feature][split.bin], below, above };
  }
  const inLeaf = new Float64Array(examples.length);
  for (let index = 0; index < examples.length; index++) inLeaf[index] = residuals[examples[index]];
  const value = rate * middleValue(inLeaf);
  for (let index = 0; index < examples.length; index++) residuals[examples[index]] -= value;
  return { value };
}

export function fitBoostedTrees(features: Matrix, targets: Float64Array, options: BoostingOptions): BoostedTrees {
  const binned = binFeatures(features);
  const start = middleValue(targets.slice());
  const residuals = targets.map((target) => target - start);
  const everyExample = new Int32Array(targets.length).map((_, example) => example);
  const signs = new Int8Array(targets.length);
  const trees = Array.from({ length: options.trees }, () => {
    for (let example = 0; example < signs.length; example++) signs[example] = Math.sign(residuals[example]);
    return settle(grow(binned, everyExample.slice(), signs, options), binned, residuals, options.rate);
  });
  return { start, trees };
}

export function predictBoostedTrees(model: BoostedTrees, features: ArrayLike<number>): number {
  let total = model.start;
  for (let node of model.trees) {
    while ("feature" in node) node = features[node.feature] <= node.threshold ? node.below : node.above;
    total += node.value;
  }
  return total;
}
