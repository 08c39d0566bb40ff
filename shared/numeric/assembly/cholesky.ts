import { addLowerSquare, lineInPanels, pack } from "./panels";
import { addScaled, at, dot, multiplyAdd } from "./vectors";

function factorBlock(block: usize, stride: i32, size: i32): bool {
  for (let row = 0; row < size; row++) {
    const line = at(block, row * stride);
    for (let column = 0; column < row; column++) {
      const above = at(block, column * stride);
      const rest = load<f64>(at(line, column)) - dot(line, above, column);
      store<f64>(at(line, column), rest / load<f64>(at(above, column)));
    }
    const pivot = load<f64>(at(line, row)) - dot(line, line, row);
    if (!(pivot > 0)) return false;
    store<f64>(at(line, row), sqrt(pivot));
  }
  return true;
}

/** panel ← panel · L⁻ᵀ, four rows at once, where L is the factored block. */
function solvePanel(panel: usize, block: usize, stride: i32, width: i32): void {
  for (let column = 0; column < width; column++) {
    let low = f64x2.splat(0);
    let high = low;
    let factor = at(block, column * stride);
    const cell = at(panel, 4 * column);
    for (let known = panel; known < cell; known += 32, factor += 8) {
      const factors = v128.load64_splat(factor);
      low = multiplyAdd(low, factors, v128.load(known));
      high = multiplyAdd(high, factors, v128.load(known, 16));
    }
    const inverse = f64x2.splat(1 / load<f64>(factor));
    v128.store(cell, f64x2.mul(f64x2.sub(v128.load(cell), low), inverse));
    v128.store(cell, f64x2.mul(f64x2.sub(v128.load(cell, 16), high), inverse), 16);
  }
}

/**
 * Replaces the lower triangle of A by L, where A = L·Lᵀ. False when A is not positive definite.
 * `panels` has room for (size + 3) × blockWidth numbers.
 */
export function factorCholesky(matrix: usize, size: i32, stride: i32, panels: usize, blockWidth: i32): bool {
  for (let start = 0; start < size; start += blockWidth) {
    const width = min(blockWidth, size - start);
    const block = at(matrix, start * stride + start);
    if (!factorBlock(block, stride, width)) return false;
    const below = at(block, width * stride);
    const lines = size - start - width;
    pack(panels, below, lines, width, stride, 1);
    for (let line = 0; line < lines; line++) {
      const solved = lineInPanels(panels, line, width);
      if ((line & 3) === 0) solvePanel(solved, block, stride, width);
      const row = at(below, line * stride);
      for (let column = 0; column < width; column++) store<f64>(at(row, column), load<f64>(at(solved, 4 * column)));
    }
    addLowerSquare(at(below, width), stride, panels, lines, width, -1);
  }
  return true;
}

/** vector ← (L·Lᵀ)⁻¹ · vector */
export function solveCholesky(factor: usize, size: i32, stride: i32, vector: usize): void {
  for (let row = 0; row < size; row++) {
    const line = at(factor, row * stride);
    store<f64>(at(vector, row), (load<f64>(at(vector, row)) - dot(line, vector, row)) / load<f64>(at(line, row)));
  }
  for (let row = size - 1; row >= 0; row--) {
    const line = at(factor, row * stride);
    const value = load<f64>(at(vector, row)) / load<f64>(at(line, row));
    store<f64>(at(vector, row), value);
    addScaled(vector, line, -value, row);
  }
}
