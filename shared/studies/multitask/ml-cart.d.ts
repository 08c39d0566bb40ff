// The package ships no types.
declare module "ml-cart" {
  export class DecisionTreeRegression {
    constructor(options?: { minNumSamples?: number; maxDepth?: number });
    train(rows: number[][], targets: number[]): void;
    predict(rows: number[][]): number[];
  }
}
