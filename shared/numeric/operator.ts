import { requireEqualSizes } from "./linear-algebra.ts";
import type { Matrix } from "./matrix.ts";
import { Workspace } from "./workspace.ts";

/** Compressed rows: row i holds the entries from `rowStarts[i]` up to `rowStarts[i + 1]`. */
export interface SparseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly rowStarts: Int32Array;
  readonly columnIndices: Int32Array;
  readonly values: Float64Array;
}

/** Multiplies `count` vectors in the workspace, and gives the address of the results. */
type Product = (vectors: number, count: number) => number;

/** A matrix W made ready for many products. */
export interface Operator {
  readonly rows: number;
  readonly columns: number;
  /** W·v */
  apply(vector: Float64Array): Float64Array;
  /** W·v for each row v, in rows again. */
  applyToRows(vectors: Matrix): Matrix;
  /** Runs `work`, which must use no other operator, in the workspace that holds W. Frees what it reserves. */
  whileLoaded<Result>(work: (workspace: Workspace, product: Product) => Result): Result;
}

function loadDense(workspace: Workspace, { rows, columns, data }: Matrix): Product {
  const matrix = workspace.copyIn(data);
  return (vectors, count) => {
    const target = workspace.zeros(count * rows);
    if (count === 1) workspace.kernels.multiplyVector(target, matrix, vectors, rows, columns);
    else workspace.kernels.addProduct(target, vectors, matrix, count, rows, columns, columns, 1);
    return target;
  };
}

function loadSparse(workspace: Workspace, matrix: SparseMatrix): Product {
  const { rows, columns, rowStarts, columnIndices, values } = matrix;
  const arrays = [rowStarts, columnIndices, values].map((array) => workspace.copyIn(array));
  const panel = workspace.reserve(4 * columns);
  return (vectors, count) => {
    const target = workspace.reserve((count + 3) * rows);
    workspace.kernels.multiplySparse(target, ...arrays, rows, columns, vectors, count, panel);
    return target;
  };
}

// Only the operator used last stays loaded. So nothing needs freeing, and a run of products copies its matrix once.
let operatorWorkspace: Workspace | undefined;
let loaded: { operator: Operator; product: Product } | undefined;

/** The matrix must not change while the operator is in use. Taking turns between two operators is right, but slow. */
export function createOperator(matrix: Matrix | SparseMatrix): Operator {
  const whileLoaded: Operator["whileLoaded"] = (work) => {
    operatorWorkspace ??= new Workspace();
    const workspace = operatorWorkspace;
    if (loaded?.operator !== operator) {
      loaded = undefined;
      workspace.clear();
      loaded = { operator, product: "data" in matrix ? loadDense(workspace, matrix) : loadSparse(workspace, matrix) };
    }
    const { product } = loaded;
    return workspace.scoped(() => work(workspace, product));
  };
  const applyToRows = (vectors: Matrix): Matrix => {
    requireEqualSizes("values in each vector", vectors.columns, matrix.columns);
    return whileLoaded((workspace, product) => {
      const target = product(workspace.copyIn(vectors.data), vectors.rows);
      const data = workspace.doubles(target, vectors.rows * matrix.rows).slice();
      return { rows: vectors.rows, columns: matrix.rows, data };
    });
  };
  const operator: Operator = {
    rows: matrix.rows,
    columns: matrix.columns,
    whileLoaded,
    applyToRows,
    apply: (vector) => applyToRows({ rows: 1, columns: vector.length, data: vector }).data,
  };
  return operator;
}
