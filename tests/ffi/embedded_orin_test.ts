/** The Orin library proves something about the service only if it is as awkward as the documentation says. */
import { assertEquals } from "@std/assert";
import { readFacts } from "../c/facts.ts";
import { addressOf, RawLibrary } from "../c/raw.ts";
import { testLibrary } from "../support/libraries.ts";

const facts = await readFacts(3);
const [CPU, CUDA, PVA, VIC] = [1, 2, 4, 8];
const [READ, READ_WRITE] = [1, 3];
const [LINEAR, CLAMP] = [2, 1];
const FORMATS = Object.keys(facts.imageFormats).filter((name) => !name.endsWith("INVALID"));
const valueOf = (format: string) => BigInt(facts.imageFormats[format.replace(/^(?!VPI_)/, "VPI_IMAGE_FORMAT_")]!);

/** The library, in a context of its own that has a stream. */
async function open() {
  const vpi = new RawLibrary(await testLibrary("orin"), facts);
  const context = vpi.create("vpiContextCreate", 0);
  vpi.ok("vpiContextPush", context);
  return {
    vpi,
    stream: vpi.create("vpiStreamCreate", 0),
    image: (format: string, width = 66, height = 34) => vpi.create("vpiImageCreate", width, height, valueOf(format), 0),
    [Symbol.dispose]: () => void vpi.call("vpiContextDestroy", context),
  };
}

Deno.test("each accelerator takes exactly the formats of its table, and no algorithm that it lacks", async () => {
  using orin = await open();
  const { vpi, stream, image } = orin;
  const algorithms: Record<string, [string, ...number[]]> = {
    Rescale: ["vpiSubmitRescale", LINEAR, CLAMP, 0],
    ImageFlip: ["vpiSubmitImageFlip", 1],
    GaussianFilter: ["vpiSubmitGaussianFilter", 3, 3, 1, 1, CLAMP],
    BoxFilter: ["vpiSubmitBoxFilter", 3, 3, CLAMP],
  };
  for (const [name, [submit, ...rest]] of Object.entries(algorithms)) {
    const { cpuFormats, otherFormats } = facts.algorithms[name]!;
    for (const backend of ["VPI_BACKEND_CUDA", "VPI_BACKEND_PVA", "VPI_BACKEND_VIC"]) {
      const bit = facts.enums.VPIBackend![backend]!;
      const statuses = FORMATS.map((format) => vpi.status(submit, stream, bit, image(format), image(format), ...rest));
      const table = otherFormats![backend];
      if (!table) assertEquals([...new Set(statuses)], ["VPI_ERROR_NOT_IMPLEMENTED"]);
      const taken = FORMATS.filter((_, index) => statuses[index] === "VPI_SUCCESS");
      assertEquals(taken.sort(), (table === "cpuFormats" ? cpuFormats : [...table ?? []]).toSorted(), name + backend);
    }
  }
});

Deno.test("accelerators refuse sizes, kernels and settings beyond their limits", async () => {
  using orin = await open();
  const { vpi, stream, image } = orin;
  const rescale = (width: number, interpolation = LINEAR, border = CLAMP) =>
    vpi.status("vpiSubmitRescale", stream, VIC, image("NV12"), image("NV12", width), interpolation, border, 0);
  const box = (backend: number, format: string, size: number, width?: number) =>
    vpi.status("vpiSubmitBoxFilter", stream, backend, image(format, width), image(format, width), size, size, CLAMP);
  assertEquals([...new Set([rescale(16), box(CUDA, "U8", 5), box(PVA, "U8", 3, 65)])], ["VPI_SUCCESS"]);
  const refused = [
    rescale(14),
    rescale(17),
    rescale(1058),
    rescale(16, 1),
    rescale(16, LINEAR, 0),
    box(PVA, "U8", 3, 64),
  ];
  assertEquals(refused, refused.map(() => "VPI_ERROR_INVALID_ARGUMENT"));
  assertEquals(box(CUDA, "Y8", 5), "VPI_ERROR_INVALID_IMAGE_FORMAT");
});

Deno.test("the CPU has no stereo, and VIC warps formats that the CPU does not", async () => {
  using orin = await open();
  const { vpi, stream, image } = orin;
  const stereo = (backend: number) =>
    vpi.status("vpiCreateStereoDisparityEstimator", backend, 64, 64, valueOf("U8"), null, new BigUint64Array(1));
  assertEquals([stereo(CPU), stereo(CUDA)], ["VPI_ERROR_NOT_IMPLEMENTED", "VPI_SUCCESS"]);
  const identity = Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1);
  const warp = (backend: number, format: string) =>
    vpi.status("vpiSubmitPerspectiveWarp", stream, backend, image(format), identity, image(format), null, LINEAR, 0, 0);
  assertEquals([warp(VIC, "NV24"), warp(CPU, "NV24")], ["VPI_SUCCESS", "VPI_ERROR_INVALID_IMAGE_FORMAT"]);
});

Deno.test("an image drops the backends that cannot hold it, and one with VIC has no views", async () => {
  using orin = await open();
  const { vpi, image } = orin;
  const out = new BigUint64Array(1);
  assertEquals(vpi.create("vpiImageGetFlags", image("F64")), BigInt(CPU | CUDA));
  assertEquals(vpi.create("vpiImageGetFlags", image("YUYV")), BigInt(CPU | CUDA | VIC));
  const required = BigInt(VIC) | BigInt(facts.flags.VPI_REQUIRE_BACKENDS!);
  assertEquals(vpi.status("vpiImageCreate", 2, 2, valueOf("RGB8"), required, out), "VPI_ERROR_INVALID_OPERATION");
  const view = (format: string) => vpi.status("vpiImageCreateView", image(format), Int32Array.of(0, 0, 2, 2), 0, out);
  assertEquals([view("F64"), view("YUYV")], ["VPI_SUCCESS", "VPI_ERROR_INVALID_ARGUMENT"]);
});

Deno.test("CUDA sees wrapped memory as a copy, which only locks bring up to date", async () => {
  using orin = await open();
  const { vpi, stream } = orin;
  const memory = new Uint8Array(new ArrayBuffer(2));
  const [input, output] = [0n, 1n].map((offset) => {
    const data = new BigUint64Array(27);
    data.set([1n, valueOf("U8"), 1n, 0n, 1n | 1n << 32n, 1n, addressOf(memory) + offset]);
    return vpi.create("vpiImageCreateWrapper", data, null, 0);
  }) as [bigint, bigint];
  const touch = (image: bigint, mode: number) => (vpi.ok("vpiImageLock", image, mode), vpi.ok("vpiImageUnlock", image));
  /** The output's memory after the sync, and after a lock. */
  const copy = (value: number, backend: number, announced = false) => {
    memory[0] = value;
    if (announced) touch(input, READ_WRITE);
    vpi.ok("vpiSubmitConvertImageFormat", stream, backend, input, output, null);
    vpi.ok("vpiStreamSync", stream);
    const early = memory[1];
    touch(output, READ);
    return [early, memory[1]];
  };
  assertEquals([copy(5, CUDA), copy(6, CUDA), copy(7, CUDA, true), copy(8, CPU)], [[0, 5], [5, 5], [5, 7], [8, 8]]);
});
