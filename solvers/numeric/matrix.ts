/** A dense matrix, row after row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

export function newMatrix(rows: number, columns: number): Matrix {
  return { rows, columns, values: new Float64Array(rows * columns) };
}

/** A view, not a copy. */
export function rowOf({ columns, values }: Matrix, row: number): Float64Array {
  return values.subarray(row * columns, (row + 1) * columns);
}

/** Of row i of a and row j of b. */
export function dotRows(a: Matrix, i: number, b: Matrix, j: number): number {
  const { columns } = a;
  let sum = 0;
  for (let k = 0; k < columns; k++) sum += a.values[i * columns + k] * b.values[j * columns + k];
  return sum;
}

/** Adds row j of `source`, scaled, to row i of `target`. */
export function addRow(target: Matrix, i: number, source: Matrix, j: number, scale: number): void {
  const { columns } = target;
  for (let k = 0; k < columns; k++) target.values[i * columns + k] += scale * source.values[j * columns + k];
}
