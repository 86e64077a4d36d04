/** The test libraries prove something about the service only if they differ from the embedded one as they claim to. */
import { assertEquals, assertNotEquals, assertThrows } from "@std/assert";
import { embeddedExports, readFacts } from "../c/facts.ts";
import { assertInC, exported, hasLayout } from "../c/pin.ts";
import { addressOf, bytesAt, RawLibrary } from "../c/raw.ts";
import { testLibrary } from "../support/libraries.ts";

const [v1, v3, v4] = await Promise.all([readFacts(1), readFacts(3), readFacts(4)]);
const [READ, WRITE, READ_WRITE] = [1, 2, 3];
const U8 = BigInt(v3.imageFormats.VPI_IMAGE_FORMAT_U8!);
const NV12 = BigInt(v3.imageFormats.VPI_IMAGE_FORMAT_NV12!);
const words = (count: number) => new BigUint64Array(new ArrayBuffer(8 * count));

Deno.test("vpi1 has the layouts and flags of VPI 1", async () => {
  const structs = ["ImagePlane", "ImageData", "ArrayData", "ConvertImageFormatParams"];
  const flags = ["BACKEND_ALL", "STREAM_GREEDY", "EXCLUSIVE_STREAM_ACCESS", "DISABLE_BL_HOST_LOCK"];
  await assertInC("vpi1_types.h", [
    ...structs.flatMap((name) => hasLayout(`V1${name}`, v1.structs[`VPI${name}`]!)),
    ...flags.map((name) => `V1_${name} == ${v1.flags[`VPI_${name}`]}`),
  ]);
});

Deno.test("vpi1 exports only VPI 1.0's names", async () => {
  const path = await testLibrary("vpi1");
  const later = (await embeddedExports()).filter((name) => !(name in v1.functions));
  assertEquals(exported(path, [...later, "vpiSubmitHistogram", "vpiArrayGetType"]), []);
  const objects = Object.keys(v1.functions).filter((name) =>
    /^vpi(Context|Array(?!GetType)|Image(?!Format))/.test(name)
  );
  assertEquals(exported(path, objects), objects);
});

Deno.test("vpi1.2 has only the new name of the array type getter", async () => {
  assertEquals(exported(await testLibrary("vpi1.2"), ["vpiArrayGetFormat", "vpiArrayGetType"]), ["vpiArrayGetType"]);
});

Deno.test("vpi2 exports no algorithm that came after its release", async () => {
  const later = Object.values(v3.algorithms).flatMap(({ since = "", functions = [] }) =>
    since > "2.3" ? functions : []
  );
  assertEquals(exported(await testLibrary("vpi2"), [...later, "vpiSubmitImageFlip"]), ["vpiSubmitImageFlip"]);
});

Deno.test("vpi1 has only VPI 1's formats, and writes four bytes of flags", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi1"), v1);
  const made = Object.entries(v3.imageFormats).filter(([, value]) =>
    !vpi.call("vpiImageCreate", 2, 2, BigInt(value), 0, words(1))
  );
  assertEquals(["VPI_IMAGE_FORMAT_INVALID", ...made.map(([name]) => name)].sort(), Object.keys(v1.imageFormats).sort());
  const flags = new Uint32Array([7, 7]);
  vpi.ok("vpiImageGetFlags", vpi.create("vpiImageCreate", 2, 2, U8, 0x40000000), flags);
  assertEquals([...flags], [0x40000001, 7]);
});

Deno.test("vpi1's wrappers see outside writes only after Invalidate, and write back at unlock", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi1"), v1);
  const memory = new Uint8Array(new ArrayBuffer(2));
  const data = words(26);
  data.set([U8, 1n, 0n, 2n | 1n << 32n, 2n, addressOf(memory)]);
  const image = vpi.create("vpiImageCreateHostMemWrapper", data, 0);
  memory[0] = 5;
  vpi.ok("vpiImageLock", image, READ_WRITE, data);
  const pixels = bytesAt(data[5]!, 2);
  pixels[1] = 6;
  assertEquals([...pixels, ...memory], [0, 6, 5, 0]);
  vpi.ok("vpiImageUnlock", image);
  assertEquals([...memory], [5, 6]);
  vpi.ok("vpiImageInvalidate", image);
  vpi.ok("vpiImageLock", image, READ, data);
  assertEquals([...bytesAt(data[5]!, 2)], [5, 6]);
  vpi.call("vpiImageDestroy", image);
});

Deno.test("on vpi1, an algorithm's result reaches a wrapper's memory at a lock, and Invalidate discards it", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi1"), v1);
  const stream = vpi.create("vpiStreamCreate", 0);
  const wrap = (memory: Uint8Array<ArrayBuffer>) => {
    const data = words(26);
    data.set([U8, 1n, 0n, 1n | 1n << 32n, 1n, addressOf(memory)]);
    return vpi.create("vpiImageCreateHostMemWrapper", data, 0);
  };
  const [from, to] = [new Uint8Array(new ArrayBuffer(1)).fill(9), new Uint8Array(new ArrayBuffer(1))];
  const [input, output] = [wrap(from), wrap(to)];
  for (const [invalidates, result] of [[true, 0], [false, 9]] as const) {
    vpi.ok("vpiSubmitConvertImageFormat", stream, 1, input, output, null);
    vpi.ok("vpiStreamSync", stream);
    assertEquals(to[0], 0);
    if (invalidates) vpi.ok("vpiImageInvalidate", output);
    vpi.ok("vpiImageLock", output, READ, null);
    vpi.ok("vpiImageUnlock", output);
    assertEquals([from[0], to[0]], [9, result]);
  }
});

for (const [name, facts, last] of [["vpi1", v1, 8], ["vpi2", v3, 11]] as const) {
  Deno.test(`${name} has array types up to ${last}`, async () => {
    using vpi = new RawLibrary(await testLibrary(name), facts);
    assertEquals(vpi.status("vpiArrayCreate", 1, last, 0, words(1)), "VPI_SUCCESS");
    assertEquals(vpi.status("vpiArrayCreate", 1, last + 1, 0, words(1)), "VPI_ERROR_INVALID_ARRAY_TYPE");
  });
}

for (
  const [name, layout] of [["vpi4-offset-first", "planeOffsetFirst"], ["vpi4-base-first", "planeBaseFirst"]] as const
) {
  Deno.test(`${name} has that candidate's planes, with an offset from the second on`, async () => {
    const plane = v4.unconfirmed[layout]!;
    const conditions = [...hasLayout("V4Plane", plane), ...hasLayout("V4ImageData", v4.unconfirmed.VPIImageData!)];
    await assertInC("vpi4_planes.h", conditions, layout === "planeOffsetFirst" ? ["-DOFFSET_FIRST"] : []);
    using vpi = new RawLibrary(await testLibrary(name), v3);
    const data = words(33);
    vpi.ok("vpiImageLockData", vpi.create("vpiImageCreate", 2, 2, NV12, 0), READ, 1, data);
    const offset = 3 + plane.fields.find(([field]) => field === "offsetBytes")![2] / 8;
    assertEquals([data[offset], data[offset + 5]], [0n, 128n]);
  });
}

Deno.test("vpi4 renumbers statuses, and names them truly", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi4-base-first"), v3);
  assertNotEquals(vpi.call("vpiContextPop", null), v3.enums.VPIStatus!.VPI_ERROR_INVALID_OPERATION!);
  assertEquals(vpi.status("vpiPeekAtLastStatus"), "VPI_ERROR_INVALID_OPERATION");
  assertEquals(vpi.text("vpiStatusGetName", 2), "VPI_ERROR_NOT_SUPPORTED");
});

Deno.test("wrong-layout claims VPI 3 but writes past its image data", async () => {
  using vpi = new RawLibrary(await testLibrary("wrong-layout"), v3);
  const data = words(33).fill(1n);
  vpi.ok("vpiImageLockData", vpi.create("vpiImageCreate", 2, 2, U8, 0), READ, 1, data);
  assertEquals([vpi.call("vpiGetVersion"), data[32]], [v3.version.number, 0n]);
});

Deno.test("vpi3-contrary takes the global context, has CUDA and keeps errors", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi3-contrary"), v3);
  const global = BigInt(v3.handles.VPI_GLOBAL_CONTEXT!);
  assertEquals(vpi.status("vpiContextPop", null), "VPI_ERROR_INVALID_OPERATION");
  vpi.ok("vpiContextPush", global);
  vpi.ok("vpiContextPop", null);
  assertEquals(vpi.status("vpiGetLastStatus"), "VPI_ERROR_INVALID_OPERATION");
  assertEquals(vpi.create("vpiContextGetFlags", global), 3n);
});

Deno.test("vpi3-contrary nests other lock modes, and leaves garbage in WRITE-locked memory", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi3-contrary"), v3);
  const image = vpi.create("vpiImageCreate", 2, 2, U8, 0);
  const view = vpi.create("vpiImageCreateView", image, new Int32Array([0, 0, 1, 1]), 0);
  const data = words(27);
  vpi.ok("vpiImageLockData", image, READ_WRITE, 1, data);
  const pixels = bytesAt(data[6]!, 2);
  assertEquals(vpi.status("vpiImageLock", image, READ_WRITE), "VPI_ERROR_BUFFER_LOCKED");
  vpi.ok("vpiImageLock", image, READ);
  vpi.ok("vpiImageLock", view, WRITE);
  assertEquals([...pixels].map(Boolean), [true, false]);
});

Deno.test("vpi3-contrary copies a wrapper's size", async () => {
  using vpi = new RawLibrary(await testLibrary("vpi3-contrary"), v3);
  const size = new Int32Array(new ArrayBuffer(4));
  const memory = words(1);
  const data = words(5);
  data.set([1n, 2n, addressOf(size), 8n | 1n << 32n, addressOf(memory)]);
  const array = vpi.create("vpiArrayCreateWrapper", data, 0);
  vpi.ok("vpiArraySetSize", array, 3);
  assertEquals([size[0], vpi.create("vpiArrayGetSize", array)], [0, 3n]);
});

Deno.test("test libraries in one process share nothing, and none passes for the embedded one", async () => {
  const paths = await Promise.all([testLibrary("vpi2"), testLibrary("vpi4-base-first")]);
  using first = new RawLibrary(paths[0], v3);
  using second = new RawLibrary(paths[1], v3);
  first.ok("vpiContextPush", first.create("vpiContextCreate", 0));
  assertEquals(second.status("vpiContextPop", null), "VPI_ERROR_INVALID_OPERATION");
  first.ok("vpiContextPop", null);
  for (const path of paths) assertEquals(exported(path, ["vpiEmbeddedLiveObjects"]), []);
});

for (const [name, words] of [["missing-dependency", "No such file"], ["empty-dependency", "too short"]] as const) {
  Deno.test(`${name} does not load`, async () => {
    const path = await testLibrary(name);
    assertThrows(() => Deno.dlopen(path, {}), Error, words);
  });
}
