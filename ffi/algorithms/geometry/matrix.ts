/** 3x3 matrices, as lists of rows. */
export type Matrix = readonly (readonly number[])[];

/** The two products whose difference is the cofactor at this row and column. */
function products(matrix: Matrix, row: number, column: number): [number, number] {
  const at = (down: number, across: number) => matrix[(row + down) % 3]![(column + across) % 3]!;
  return [at(1, 1) * at(2, 2), at(1, 2) * at(2, 1)];
}

/** The inverse, up to a scale. */
export function adjugate(matrix: Matrix): Matrix {
  return matrix.map((row, y) => row.map((_, x) => products(matrix, x, y).reduce((a, b) => a - b)));
}

/** Whether its determinant is within what rounding to VPI's floats can change. The scales of rows and columns do not matter. */
export function isSingular(matrix: Matrix): boolean {
  const rounded = matrix.map((row) => row.map(Math.fround));
  const terms = rounded[0]!.flatMap((value, column) => {
    const [plus, minus] = products(rounded, 0, column);
    return [value * plus, -value * minus];
  });
  const sum = (values: number[]) => values.reduce((a, b) => a + b);
  return Math.abs(sum(terms)) <= 2 ** -22 * sum(terms.map(Math.abs));
}

/** Row after row. An explicit ArrayBuffer: V8 keeps a small typed array's bytes on its heap, where they move. */
export function floatsOf(matrix: Matrix): Float32Array<ArrayBuffer> {
  const values = matrix.flat();
  const floats = new Float32Array(new ArrayBuffer(4 * values.length));
  floats.set(values);
  return floats;
}
