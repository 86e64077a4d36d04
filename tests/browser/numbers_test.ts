import { assertEquals, assertThrows } from "@std/assert";
import { parseList, parseMatrix, textOf } from "../../console/operation/numbers.js";

const CAMERA = [[600.5, 0, 320], [0, -600, 240], [0, 0, 1]];

Deno.test("a matrix is read as each tool prints it", () => {
  const texts = [
    textOf(CAMERA),
    JSON.stringify(CAMERA),
    JSON.stringify(CAMERA, null, 2),
    "[[ 6.005e+02  0.  320.]\n [ 0. -600.\n  240.]\n [0. 0. 1.]]",
    "np.array([[600.5, 0., 320.],\n  [0., -600., 240.],\n  [0., 0., 1.]], dtype=np.float32)",
    "((600.5, 0, 320), (0, -600, 240), (0, 0, 1))",
    "[600.5, 0, 320;\n 0, -600, 240;\n 0, 0, 1]",
    "600.5\t0\t320\r\n0\t−600\t240\r\n\r\n0\t0\t1\r\n",
  ];
  for (const text of texts) assertEquals(parseMatrix(text), CAMERA, text);
});

Deno.test("a flat list is folded only where a square matrix is expected", () => {
  assertEquals(parseMatrix("[ 600.5, 0., 320., 0.,\n -600., 240., 0., 0., 1. ]", 3), CAMERA);
  assertEquals(parseMatrix("1 2 3 4 5 6 7 8 9").length, 1);
  assertEquals(parseMatrix("1 2 3; 4 5 6", 3), [[1, 2, 3], [4, 5, 6]]);
});

Deno.test("a list may be nested, as OpenCV's coefficients are, and have fractions", () => {
  assertEquals(parseList("array([[-0.3, 1/4,\n 1e-3]])"), [-0.3, 0.25, 0.001]);
});

Deno.test("what is no number is named", () => {
  for (const word of ["fx", "1/0", "1/", "1/2/3", "nan", "..."]) {
    assertThrows(() => parseList(`1 ${word}`), Error, `"${word}" is not a number`);
  }
});
