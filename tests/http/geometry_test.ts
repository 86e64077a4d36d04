/** The rules around warps. Their results are checked in C, and against OpenCV in the interop tests. */
import { assert, assertEquals, assertNotEquals } from "@std/assert";
import { assertProblem, GLOBAL } from "../support/client.ts";
import { type Rows, serveImage } from "../support/image_api.ts";
import { testLibrary } from "../support/libraries.ts";

const ROWS = [[10, 20, 30], [40, 50, 60]];
const RIGHT = [[1, 0, 1], [0, 1, 0], [0, 0, 1]];
const CAMERA = [[4, 0, 1], [0, 4, 1], [0, 0, 1]];
const LENS = { cameraMatrix: CAMERA, coefficients: [0, 0, 0, 0] };

Deno.test("each warp's fields reach VPI", async () => {
  await using api = await serveImage(ROWS);
  await api.put("map", [[[2, 1], [0.5, 0], [-2, 0]]], "2F32");
  const shifted = [[0, 10, 20], [0, 40, 50]];
  const cases: [string, object, Rows][] = [
    ["warp-perspective", { matrix: RIGHT }, shifted],
    ["warp-perspective", { matrix: RIGHT.slice(0, 2), autoConvert: false }, shifted],
    ["warp-perspective", { matrix: RIGHT, inverse: true, width: 2, height: 3 }, [[20, 30], [50, 60], [0, 0]]],
    ["warp-perspective", { matrix: [[1, 0, -0.3], [0, 1, 0]], height: 1 }, [[13, 23, 21]]],
    ["warp-perspective", { matrix: [[1, 0, -0.3], [0, 1, 0]], interpolation: "NEAREST" }, ROWS],
    ["remap", { map: "map" }, [[60, 15, 0]]],
    ["remap", { map: "map", border: "MIRROR", interpolation: "NEAREST", autoConvert: false }, [[60, 20, 30]]],
    ["undistort", { ...LENS, newCameraMatrix: [], rotation: [] }, ROWS],
    ["undistort", { ...LENS, newCameraMatrix: [[4, 0, 2, -9], [0, 4, 1, 0], [0, 0, 1, 0]] }, shifted],
    ["undistort", { ...LENS, rotation: [[-1, 0, 0], [0, 1, 0], [0, 0, 1]], height: 1 }, [[30, 20, 10]]],
    ["undistort", { cameraMatrix: CAMERA.flat(), coefficients: [Array(14).fill(0)] }, ROWS],
  ];
  for (const [name, fields, expected] of cases) {
    assertEquals(await api.result(name, fields), expected, JSON.stringify(fields));
  }
  const fisheye = (mapping: string) =>
    api.result("undistort", { ...LENS, cameraMatrix: RIGHT, model: "FISHEYE", mapping });
  assertNotEquals(await fisheye("EQUIDISTANT"), await fisheye("ORTHOGRAPHIC"));
});

Deno.test("signed images are remapped with 0 outside, whatever the map becomes", async () => {
  await using api = await serveImage(ROWS);
  for (const format of ["S8", "S16"]) {
    await api.put("in", [[-100, 60]], format);
    await api.put("map", [[[0, 0], [0, 0], [0, 0]]], "2F32");
    await api.run("remap", { map: "map" });
    await api.put("map", [[[-0.5, 0], [0.5, 0], [9, 0]]], "2F32");
    assertEquals(await api.result("remap", { map: "map" }), [[-50, -20, 0]]);
    assertEquals(await api.result("remap", { map: "map", border: "CLAMP" }), [[-100, -20, 60]]);
  }
  await api.put("in", [[[-100, 8], [60, -4]]], "2S16");
  assertEquals(await api.result("remap", { map: "map" }), [[[-50, 4], [-20, 2], [0, 0]]]);
});

Deno.test("a warp takes its matrix from an array, which must hold a usable one", async () => {
  await using api = await serveImage(ROWS);
  const array = await api.array("HOMOGRAPHY_TRANSFORM_2D", 1, { id: "h" });
  const fields = { transform: "h", matrix: [] };
  await assertProblem(api.run("warp-perspective", fields), 422, "invalid_request", "empty");
  for (const [first, words] of [[NaN, "not finite"], [0, "singular"]] as const) {
    await api.ok("PUT", `${array}/data`, new Uint8Array(Float32Array.of(first, ...RIGHT.flat().slice(1)).buffer));
    await assertProblem(api.run("warp-perspective", fields), 422, "invalid_request", words);
  }
  await api.ok("PUT", `${array}/data`, new Uint8Array(Float32Array.from(RIGHT.flat()).buffer));
  assertEquals(await api.result("warp-perspective", fields), [[0, 10, 20], [0, 40, 50]]);
});

Deno.test("a map is made once and kept with the output, until it changes", async () => {
  await using api = await serveImage(ROWS);
  const remapped = async () => (await api.run("remap", { map: "map" }), api.get(`${GLOBAL}/images/out/data?as=json`));
  await api.put("map", [[[0, 0]]], "2F32");
  assertEquals(await remapped(), [[10]]);
  // A change behind the service's back shows whether the map is read again.
  const { handle } = api.service.contexts.global.images.get("map");
  handle.lock("READ_WRITE")[0]!.bytes.set(new Uint8Array(Float32Array.of(1, 1).buffer));
  handle.unlock();
  assertEquals(await remapped(), [[10]]);
  await api.ok("PUT", `${GLOBAL}/images/map/data?as=json`, [[[2, 0]]]);
  assertEquals(await remapped(), [[30]]);
  for (const [x, value] of [[0, 40], [1, 50]] as const) {
    await api.put("map", [[[x, 1]]], "2F32");
    assertEquals(await remapped(), [[value]]);
  }
  const steps = [{ op: "convert", input: "map", output: "scaled", format: "2F32" }, {
    op: "remap",
    input: "in",
    map: "scaled",
    output: "out",
  }];
  for (const [scale, value] of [[0, 10], [1, 50]]) {
    await api.post(`${GLOBAL}/pipelines`, { steps: [{ ...steps[0], scale }, steps[1]] });
    assertEquals(await api.get(`${GLOBAL}/images/out/data?as=json`), [[value]]);
  }
});

Deno.test("a warp map counts against the quota until its output is deleted", async () => {
  await using api = await serveImage(ROWS);
  const used = async () => (await api.get(GLOBAL)).usage.bytes;
  const before = await used();
  await api.run("undistort", { ...LENS, width: 256, height: 256 });
  assert(await used() >= before + 9 * 256 * 256);
  await api.ok("DELETE", `${GLOBAL}/images/out`);
  assertEquals(await used(), before);
});

Deno.test("a matrix or lens that cannot work gets a 422 that says why", async () => {
  await using api = await serveImage(ROWS);
  const cases: [string, object, string][] = [
    ["warp-perspective", {}, '"matrix" or "transform"'],
    ["warp-perspective", { matrix: [[0.1, 0.2, 0.3], [0.4, 0.5, 0.6], [0.7, 0.8, 0.9]] }, "singular"],
    ["warp-perspective", { matrix: [[1, 0, 0], [0, 1]] }, "ragged"],
    ["warp-perspective", { matrix: [[1, 0], [0, 1]] }, "2x2"],
    ["warp-perspective", { matrix: [[1e39, 0, 0], [0, 1, 0]] }, "finite"],
    ["undistort", { ...LENS, coefficients: [...Array(11).fill(0), 0.1] }, "no term"],
    ["undistort", { ...LENS, coefficients: [0, 0, 0, 0, 0.1], model: "FISHEYE" }, "no term"],
    ["undistort", { ...LENS, coefficients: [0, 0, 0] }, "4, 5 or 8"],
    ["undistort", { ...LENS, coefficients: [0, 0, 0, "NaN"] }, "finite"],
    ["undistort", { ...LENS, cameraMatrix: [[0, 0, 1], [0, 4, 1], [0, 0, 1]] }, "singular"],
    ["undistort", { ...LENS, newCameraMatrix: [[4, 0, 0], [0, 4, 0], [1, 1, 1]] }, "transpose"],
    ["undistort", { ...LENS, rotation: Array(9).fill(1) }, "singular"],
    ["undistort", { ...LENS, mapping: "EQUISOLID" }, "FISHEYE"],
    ["undistort", { ...LENS, width: 32_705 }, "at most 32704"],
  ];
  for (const [name, fields, words] of cases) await assertProblem(api.run(name, fields), 422, "invalid_request", words);
  await assertProblem(api.run("remap", { map: "in" }), 422, "unsupported_format", "pair");
});

const RANKS = ["median", "erode", "dilate", "min-max"];
const ALL = [...RANKS, "bilateral", "convolve", "equalize", "canny", "stats", "warp-perspective", "remap", "undistort"];

for (
  const [library, offered] of [
    ["vpi1", ["bilateral", "convolve", "warp-perspective", "remap", "undistort"]],
    ["vpi1.2", ["equalize", "warp-perspective"]],
    ["vpi2.4", []],
    ["vpi4-base-first", [...RANKS, "bilateral", "convolve", "equalize", "warp-perspective", "remap"]],
  ] as const
) {
  Deno.test(`${library} offers the filters and warps that its facts establish`, async () => {
    await using api = await serveImage(ROWS, "U8", { library: await testLibrary(library) });
    const { features } = await api.get("/v1/system");
    assertEquals(ALL.filter((name) => features.includes(name)), [...offered]);
    const wide = api.run("undistort", { ...LENS, width: 4096 });
    if (library === "vpi1") await assertProblem(wide, 422, "invalid_request", "at most 4032");
    else await assertProblem(wide, 501, "not_implemented");
  });
}
