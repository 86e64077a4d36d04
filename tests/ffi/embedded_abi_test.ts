import { assert, assertEquals, assertRejects } from "@std/assert";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { embeddedDeclarations, embeddedExports, embeddedHeaders, readFacts } from "../c/facts.ts";
import { assertInC, exported, hasLayout, hasSignature } from "../c/pin.ts";
import { RawLibrary } from "../c/raw.ts";

const facts = await readFacts(3);
const [HEADERS, headers] = [await embeddedHeaders(), await embeddedDeclarations()];

const members = (name: string) => Object.entries(facts.enums[name] ?? {}).filter(([key]) => !key.endsWith("INVALID"));
const formats = Object.entries(facts.imageFormats).filter(([name]) => !name.endsWith("INVALID"));
const open = async () => new RawLibrary(await EMBEDDED.path(), facts);

Deno.test("assertInC() rejects a false condition and quotes it", async () => {
  await assertRejects(() => assertInC(HEADERS, ["sizeof(VPIImageData) == 1"]), Error, "sizeof(VPIImageData) == 1");
});

Deno.test("every struct in the embedded headers has VPI 3's layout", async () => {
  const names: string[] = headers.match(/(?<=typedef (?:struct|union) \{[^}]*\} )\w+/g) ?? [];
  assert(names.includes("VPIImageData"));
  await assertInC(HEADERS, names.flatMap((name) => hasLayout(name, facts.structs[name]!)));
});

Deno.test("every constant in the embedded headers has VPI 3's value", async () => {
  const { constants, flags, handles, pixelTypes, imageFormats, enums } = facts;
  const values = Object.assign({}, constants, flags, handles, pixelTypes, imageFormats, ...Object.values(enums));
  const names = headers.match(/(?<=#define )VPI_\w+|VPI_\w+(?= =)/g) ?? [];
  assert(names.length > 200);
  await assertInC(HEADERS, names.map((name) => `(uint64_t)${name} == (uint64_t)${values[name]}`));
});

Deno.test("every embedded function and callback has VPI 3's signature", async () => {
  const names = (await embeddedExports()).filter((name) => name !== "vpiEmbeddedLiveObjects");
  await assertInC(HEADERS, [
    ...names.map((name) => hasSignature(`__typeof__(&${name})`, facts.functions[name]!)),
    ...Object.entries(facts.callbacks).map(([name, signature]) => hasSignature(name, signature)),
  ]);
});

Deno.test("the embedded library exports whole groups of VPI's functions, and no internals", async () => {
  const groups = /^vpi(Context|Array|Image(?!Format)|Swizzle|Packing|MakeSwizzle|MakePacking|Submit|Init)|Status/;
  const wanted = [...Object.keys(facts.functions).filter((name) => groups.test(name)), ...await embeddedExports()];
  assertEquals(exported(await EMBEDDED.path(), [...wanted, "emb_object_new"]), wanted);
});

Deno.test("the embedded library reports VPI 3's version, status names and element sizes", async () => {
  using vpi = await open();
  assertEquals(vpi.call("vpiGetVersion"), facts.version.number);
  for (const [name, value] of members("VPIStatus")) assertEquals(vpi.text("vpiStatusGetName", value), name);
  for (const [name, value] of members("VPIArrayType")) {
    assertEquals(vpi.call("vpiArrayTypeGetSize", value), facts.arrayElements[name]?.[1], name);
    assertEquals(vpi.text("vpiArrayTypeGetName", value), name);
  }
});

Deno.test("packings have the bits that their names spell", async () => {
  using vpi = await open();
  for (const [name, value] of members("VPIPacking")) {
    const fields = [...name.matchAll(/([XYZWb])(\d+)/g)].map(([, kind, bits]) => ({ kind, bits: Number(bits) }));
    const components = fields.filter(({ kind }) => kind !== "b").map(({ bits }) => bits);
    const bits = new Int32Array(4);
    vpi.call("vpiPackingGetBitsPerComponent", value, bits);
    assertEquals([...bits].filter(Boolean), components, name);
    const total = fields.reduce((sum, field) => sum + field.bits, 0);
    assertEquals(vpi.call("vpiPackingGetBitsPerPixel", value), name.includes("__") ? total / 2 : total, name);
  }
});

Deno.test("swizzles have the values of the channels that their names spell", async () => {
  using vpi = await open();
  for (const [name, value] of members("VPISwizzle")) {
    const channels = [...name.slice(-4)].map((letter) => facts.enums.VPIChannel![`VPI_CHANNEL_${letter}`]!);
    assertEquals(vpi.call("vpiMakeSwizzle", ...channels), value, name);
  }
});

Deno.test("every pitch-linear plane has one of VPI's pixel types, and each of those is its own", async () => {
  using vpi = await open();
  const types = Object.values(facts.pixelTypes).map(BigInt).filter(Boolean);
  for (const type of types) assertEquals(vpi.call("vpiImageFormatGetPlanePixelType", type, 0), type);
  for (const [name, value] of formats.filter(([name]) => !name.includes("_BL"))) {
    for (let plane = 0; plane < vpi.call("vpiImageFormatGetPlaneCount", BigInt(value)); plane++) {
      assert(types.includes(BigInt(vpi.call("vpiImageFormatGetPlanePixelType", BigInt(value), plane))), name);
    }
  }
});

/** Runs `test` in a new context that has a stream and two 4x4 images of every format. */
async function withImages(test: (vpi: RawLibrary, stream: bigint, images: Map<string, [bigint, bigint]>) => void) {
  using vpi = await open();
  const context = vpi.create("vpiContextCreate", 0);
  vpi.ok("vpiContextPush", context);
  try {
    const image = (format: string) => vpi.create("vpiImageCreate", 4, 4, BigInt(format), 0);
    test(
      vpi,
      vpi.create("vpiStreamCreate", 0),
      new Map(formats.map(([name, value]) => [name, [image(value), image(value)]])),
    );
  } finally {
    vpi.call("vpiContextDestroy", context);
  }
}

Deno.test("each algorithm takes exactly the formats and borders of VPI's CPU backend", async () => {
  await withImages((vpi, stream, images) => {
    const corners = vpi.create("vpiArrayCreate", 1, facts.enums.VPIArrayType!.VPI_ARRAY_TYPE_KEYPOINT_F32!, 0);
    const algorithms: Record<string, (format: string, border: number) => number | bigint> = {
      Rescale: (format, border) => vpi.call("vpiSubmitRescale", stream, 1, ...images.get(format)!, 1, border, 0),
      ImageFlip: (format) => vpi.call("vpiSubmitImageFlip", stream, 1, ...images.get(format)!, 1),
      GaussianFilter: (format, border) =>
        vpi.call("vpiSubmitGaussianFilter", stream, 1, ...images.get(format)!, 3, 3, 1, 1, border),
      BoxFilter: (format, border) => vpi.call("vpiSubmitBoxFilter", stream, 1, ...images.get(format)!, 3, 3, border),
      Histogram: (format) =>
        vpi.call("vpiCreateHistogramEven", 1, BigInt(facts.imageFormats[format]!), 0, 1, 1, new BigUint64Array(1)),
      FASTCorners: (format, border) =>
        vpi.call("vpiSubmitFASTCornerDetector", stream, 1, images.get(format)![0], corners, null, border),
    };
    for (const [name, submit] of Object.entries(algorithms)) {
      const { cpuFormats, borders } = facts.algorithms[name]!;
      assertEquals([...images.keys()].filter((format) => submit(format, 0) === 0).sort(), cpuFormats.toSorted(), name);
      if (!borders) continue;
      const taken = Object.entries(facts.enums.VPIBorderExtension!).filter(([, border]) =>
        !submit(cpuFormats[0]!, border)
      );
      assertEquals(taken.map(([border]) => border), borders, name);
    }
  });
});

Deno.test("formats convert in exactly the pairs of VPI's CPU backend", async () => {
  const { mutuallyConvertible, exceptBetween, bothWays: [few, many] } = facts.algorithms.ConvertImageFormat!.rules as {
    mutuallyConvertible: string[][];
    exceptBetween: string[];
    bothWays: [string[], string[]];
  };
  const allowed = (from: string, to: string) => {
    if (from === to) return !from.includes("_BL");
    const within = (group: string[]) => group.includes(from) && group.includes(to);
    if (mutuallyConvertible.some(within)) return !within(exceptBetween);
    return (few.includes(from) && many.includes(to)) || (many.includes(from) && few.includes(to));
  };
  await withImages((vpi, stream, images) => {
    for (const [from, [input]] of images) {
      for (const [to, [, output]] of images) {
        const status = vpi.status("vpiSubmitConvertImageFormat", stream, 1, input, output, null);
        assertEquals(status, allowed(from, to) ? "VPI_SUCCESS" : "VPI_ERROR_INVALID_IMAGE_FORMAT", `${from} to ${to}`);
      }
    }
  });
});
