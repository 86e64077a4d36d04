/** The service on the test library that behaves as an Orin is documented to. */
import { assert, assertEquals } from "@std/assert";
import { OPERATIONS } from "../../src/operations/mod.ts";
import { assertProblem, type Client, GLOBAL } from "../support/client.ts";
import { testLibrary } from "../support/libraries.ts";
import { countSubmits } from "../support/orin.ts";
import { serve } from "../support/server.ts";

const library = await testLibrary("orin");
const [WIDTH, HEIGHT] = [96, 64];

const run = (api: Client, name: string, fields: object) =>
  api.send("POST", `${GLOBAL}/operations/${name}`, { input: "in", output: "out", ...fields });

/** Makes the image "in": a smooth picture, so that the backends' ways with chroma come to nearly the same. */
async function upload(api: Client, format: string, backends?: string[]): Promise<void> {
  const rgb = Uint8Array.from({ length: 3 * WIDTH * HEIGHT }, (_, at) => {
    const [x, y] = [Math.floor(at / 3) % WIDTH, Math.floor(at / 3 / WIDTH)];
    return [60 + x, 70 + y, 190 - x][at % 3]!;
  });
  await api.ok("PUT", `${GLOBAL}/images/rgb?width=${WIDTH}&height=${HEIGHT}&format=RGB8`, rgb);
  await api.image(format, WIDTH, HEIGHT, { id: "in", backends });
  await api.post(`${GLOBAL}/operations/convert`, { input: "rgb", output: "in", format });
}

/** The output's samples. It is deleted. */
async function takeOutput(api: Client, kind: "images" | "arrays"): Promise<number[]> {
  const path = `${GLOBAL}/${kind}/out`;
  const bytes = await api.read(`${path}/data`);
  const { format } = await api.get(path);
  await api.ok("DELETE", path);
  return [...format === "F64" ? new Float64Array(bytes.slice().buffer) : bytes];
}

const BASIC = [
  ["convert", { format: "BGRA8" }, ["CUDA", "VIC"]],
  ["rescale", { width: 48, height: 32 }, ["CUDA", "VIC"]],
  ["flip", { mode: "BOTH" }, ["CUDA", "VIC"]],
  ["gaussian", { sigma: 1, size: 5 }, ["CUDA", "PVA"]],
  ["box", { size: 5 }, ["CUDA", "PVA"]],
  ["histogram", { bins: 1 }, ["CUDA"]],
  ["fast-corners", {}, ["CUDA"]],
] as const;

for (const format of ["RGB8", "BGR8", "BGRA8", "RGB8p", "NV12", "NV12_ER", "YUYV", "UYVY", "Y8_ER", "U8", "F64"]) {
  Deno.test(`on an Orin, each backend and AUTO give the CPU's results for ${format}`, async () => {
    await using api = await serve({ library });
    await upload(api, format);
    for (const [name, fields, backends] of BASIC) {
      const kind = name === "histogram" || name === "fast-corners" ? "arrays" : "images";
      await api.post(`${GLOBAL}/operations/${name}`, { input: "in", output: "out", ...fields });
      const expected = await takeOutput(api, kind);
      for (const backend of [...backends, "AUTO"]) {
        const what = `${name} on ${backend}`;
        const { status, json } = await run(api, name, { ...fields, backend });
        assertEquals(status, 200, `${what}: ${json.detail}`);
        if (backend !== "AUTO") assertEquals(json.backend, backend, what);
        else if (format !== "F64") assert(json.backend !== "CPU", what);
        const actual = await takeOutput(api, kind);
        assertEquals(actual.length, expected.length, what);
        const worst = actual.reduce((most, value, at) => Math.max(most, Math.abs(value - expected[at]!)), 0);
        assert(worst <= 4, `${what} is off by ${worst}`);
      }
    }
  });
}

Deno.test("on an Orin, a YUYV frame is converted by VIC, not by the host", async () => {
  await using api = await serve({ library });
  await upload(api, "YUYV", ["CPU", "VIC"]);
  let conversions: unknown;
  const submits = await countSubmits(library, async () => {
    ({ conversions } = (await run(api, "histogram", { backend: "CUDA" })).json);
  });
  assertEquals(conversions, [{ from: "YUYV", to: "Y8_ER", backend: "VIC" }, {
    from: "Y8_ER",
    to: "U8",
    backend: "CUDA",
  }]);
  assertEquals(submits, { CUDA: 2, VIC: 1 });
});

Deno.test("on an Orin, a plain upload of YUYV reaches VIC too, and no step falls to the host", async () => {
  await using api = await serve({ library });
  await upload(api, "YUYV");
  for (const [name, fields] of BASIC) {
    const { json } = await run(api, name, { ...fields, output: name, backend: "AUTO" });
    const conversions: { from: string; to: string; backend?: string }[] = json.conversions;
    assertEquals(conversions.filter(({ backend }) => !backend), [], name);
    for (const { from, to, backend } of conversions) {
      if ((from === "YUYV") !== (to === "YUYV")) assertEquals(backend, "VIC", name);
    }
  }
});

Deno.test("on an Orin, the result of one request runs on VIC in the next", async () => {
  await using api = await serve({ library });
  await upload(api, "NV12_ER");
  await run(api, "flip", { mode: "HORIZ", output: "first", backend: "CUDA" });
  const { json } = await run(api, "flip", { mode: "HORIZ", input: "first", backend: "VIC" });
  assertEquals([json.backend, await takeOutput(api, "images")], ["VIC", [
    ...await api.read(`${GLOBAL}/images/in/data`),
  ]]);
});

Deno.test("on an Orin, AUTO passes over a backend whose limits the work exceeds", async () => {
  await using api = await serve({ library });
  await upload(api, "YUYV", ["CPU", "VIC"]);
  const backendFor = async (output: string, fields: object) =>
    (await run(api, "rescale", { output, width: 48, height: 32, backend: "AUTO", ...fields })).json.backend;
  assertEquals(await backendFor("a", {}), "VIC");
  assertEquals(await backendFor("b", { width: 8 }), "CUDA");
  assertEquals(await backendFor("c", { interpolation: "NEAREST" }), "CUDA");
});

Deno.test("on an Orin, what VPI has only on accelerators runs there by default, and is refused on the CPU", async () => {
  await using api = await serve({ library });
  await upload(api, "NV12_ER");
  for (const { name, backends, operands, example } of OPERATIONS.filter(({ backends }) => !backends.CPU)) {
    const images = Object.entries(operands).filter(([, { kind }]) => kind === "image").map(([role]) => [role, "in"]);
    const fields = { ...example, ...Object.fromEntries(images), output: name };
    const { json } = await run(api, name, fields);
    assert(json.backend in backends, `${name}: ${json.detail}`);
    await assertProblem(run(api, name, { ...fields, backend: "CPU" }), 422, "backend_unavailable", "AUTO");
  }
});
