/** The rules around filters and measurements. Their results are checked in C, and against OpenCV in the interop tests. */
import { assertEquals, assertMatch } from "@std/assert";
import { assertProblem, GLOBAL } from "../support/client.ts";
import { type Rows, serveImage } from "../support/image_api.ts";
import { runExamples } from "../support/manual.ts";
import { lacks } from "../support/process.ts";

const ROWS = [[0, 10, 90, 30], [40, 50, 60, 70]];

Deno.test("each filter's fields reach VPI", async () => {
  await using api = await serveImage(ROWS);
  const cases: [string, object, Rows][] = [
    ["median", {}, [[10, 40, 50, 60], [40, 50, 60, 70]]],
    ["median", { size: 3, border: "LIMITED", kernel: [] }, [[40, 50, 60, 70], [40, 50, 60, 70]]],
    ["erode", { size: 3 }, [[0, 0, 10, 30], [0, 0, 10, 30]]],
    ["erode", { kernel: [[1, 0, 0]], border: "MIRROR" }, [[10, 90, 30, 90], [50, 60, 70, 60]]],
    ["dilate", { kernel: [[0], [0], [1]], border: "ZERO" }, [[0, 0, 0, 0], ROWS[0]!]],
    ["bilateral", { size: 3, sigmaRange: 1, sigmaSpace: 1000 }, ROWS],
    ["bilateral", { size: 3, sigmaRange: 1e6, sigmaSpace: 1000, border: "ZERO" }, [[11, 28, 34, 28], [11, 28, 34, 28]]],
    ["convolve", { kernel: [[1, 0, -1]], kernelX: [], kernelY: [] }, [[10, 90, 20, 0], [10, 20, 20, 10]]],
    ["convolve", { kernelX: [1, 0, -1], kernelY: [1], format: "S16" }, [[10, 90, 20, -60], [10, 20, 20, 10]]],
    ["convolve", { kernelX: [2], kernelY: [1, 0, 0], kernel: [], border: "ZERO" }, [[80, 100, 120, 140], [0, 0, 0, 0]]],
    ["equalize", {}, [[32, 64, 255, 96], [128, 160, 192, 224]]],
  ];
  for (const [name, fields, expected] of cases) assertEquals(await api.result(name, fields), expected, name);
});

Deno.test("canny's thresholds, norm, gradient and values reach VPI", async () => {
  const step = [0, 0, 0, 0, 10, 10, 10, 10];
  await using api = await serveImage([step, step, step]);
  const row = async (fields: object) => (await api.result("canny", { weak: 1, ...fields }))[1].join("");
  assertEquals(await row({ strong: 39, edgeValue: 7, nonEdgeValue: 1 }), "11171111");
  assertEquals(await row({ strong: 40 }), "00000000");
  assertEquals(await row({ strong: 400, gradientSize: 5 }), "0002550000");
  assertEquals(await row({ strong: 39, gradient: "BLUR_PREWITT" }), "00000000");
  // Beside a lone pixel's corner both parts of the gradient are 10: 20 in sum, and 14 in length.
  await api.put("in", [0, 0, 10, 0, 0].map((value) => [0, 0, value, 0, 0]));
  assertEquals(await row({ weak: 15, strong: 15, edgeValue: 1 }), "00100");
  assertEquals(await row({ weak: 15, strong: 15, edgeValue: 1, norm: "L1" }), "01110");
});

Deno.test("stats measures under a mask, and min-max lists every extreme", async () => {
  await using api = await serveImage(ROWS);
  await api.put("mask", [[0, 1, 0, 300], [0, 0, 0, 0]], "U16");
  const [{ pixelCount, sum, mean, covariance }] = await api.result("stats", { mask: "mask" });
  assertEquals([pixelCount, sum, mean[0], covariance[0][0]], [2, [40, 0, 0, 0], 20, 100]);
  assertEquals((await api.result("stats", { compute: "MEAN" }))[0].covariance[0][0], 0);
  assertEquals(await api.result("min-max", { find: "MAX" }), [{ x: 2, y: 0 }]);
  const { json } = await api.run("min-max", { input: "mask", find: "MIN", capacity: 2 });
  assertEquals([json.truncated, await api.get(`${GLOBAL}/arrays/out/data?as=json`)], [true, [{ x: 0, y: 0 }, {
    x: 2,
    y: 0,
  }]]);
  await api.put("mask", [[1]]);
  await assertProblem(api.run("stats", { mask: "mask", output: "other" }), 422, "shape_mismatch", "1x1", '"width": 4');
});

Deno.test("filters give the input's format back", async () => {
  await using api = await serveImage([[[1, 200, 30], [100, 2, 60]]], "RGB8");
  assertEquals(await api.result("dilate", {}), [[[100, 200, 60], [100, 200, 60]]]);
  assertEquals(await api.result("convolve", { kernel: [[0.5, 0]], border: "ZERO" }), [[[50, 1, 30], [0, 0, 0]]]);
  await assertProblem(api.run("convolve", { kernel: [[1]], format: "F32" }), 422, "invalid_request", "RGB8", "grey");
  await api.put("in", [[-1.5, 0.25, 8]], "F32");
  assertEquals(await api.result("erode", {}), [[-1.5, -1.5, 0.25]]);
  assertEquals(await api.result("median", {}), [[-1.5, 0.25, 8]]);
});

Deno.test("a kernel or threshold that cannot work gets a 422 that says why", async () => {
  await using api = await serveImage(ROWS);
  const twelve = Array(12).fill(1);
  const cases: [string, object, string][] = [
    ["convolve", { kernel: [[1, 2], [3]] }, "ragged"],
    ["convolve", { kernel: [[]] }, "empty"],
    ["convolve", { kernel: [twelve] }, "12 columns"],
    ["convolve", { kernelX: twelve, kernelY: [1] }, "12 weights"],
    ["convolve", { kernel: [[1e39]] }, "finite"],
    ["convolve", { kernel: [[null]] }, "finite"],
    ["convolve", { kernelX: [1] }, "both axes"],
    ["convolve", { kernel: [[1]], kernelY: [1] }, "not both"],
    ["convolve", {}, '"kernel"'],
    ["erode", { kernel: twelve.map(() => [1]) }, "12 rows"],
    ["erode", { kernel: [[1], [1, 1]] }, "ragged"],
    ["dilate", { kernel: [[0, 0]] }, "all 0"],
    ["dilate", { kernel: [[2]] }, "only 0 and 1"],
    ["median", { size: 3, kernel: [[1]] }, "not both"],
    ["bilateral", { size: 4, sigmaRange: 1, sigmaSpace: 1 }, "odd"],
    ["canny", { weak: 2, strong: 1 }, "above the strong"],
    ["canny", { weak: 1, strong: 1, gradientSize: 4 }, "3, 5 or 7"],
  ];
  for (const [name, fields, words] of cases) await assertProblem(api.run(name, fields), 422, "invalid_request", words);
  const overflowing = '{"input":"in","output":"out","kernel":[[1e999]]}';
  await assertProblem(api.send("POST", `${GLOBAL}/operations/convolve`, overflowing), 422, "invalid_request", "finite");
});

Deno.test({ name: "the manual's examples of filters and warps run", ignore: lacks("curl") }, async () => {
  const { output, files } = await runExamples("docs/filters.md");
  assertMatch(output, /"pixelCount":[1-9]\d{3}/);
  assertEquals(new TextDecoder().decode(files.get("edges.png")!.subarray(1, 4)), "PNG");
});
