import { assertEquals } from "@std/assert";
import { EMBEDDED } from "../../ffi/cc/libraries.ts";
import { readFacts } from "../c/facts.ts";
import { RawLibrary } from "../c/raw.ts";

const facts = await readFacts(3);
const formats = Object.entries(facts.imageFormats).filter(([name]) => !name.endsWith("INVALID"));

Deno.test("each filter and warp takes exactly the formats and borders of VPI's CPU backend", async () => {
  using vpi = new RawLibrary(await EMBEDDED.path(), facts);
  using cleanUp = new DisposableStack();
  const context = cleanUp.adopt(vpi.create("vpiContextCreate", 0), (it) => void vpi.call("vpiContextDestroy", it));
  vpi.ok("vpiContextPush", context);
  const stream = vpi.create("vpiStreamCreate", 0);
  const submit = (name: string, ...args: Parameters<typeof vpi.call>[1][]) =>
    vpi.call(`vpiSubmit${name}`, stream, 1, ...args);

  // A warp map of 4x4 starts with one region each way, and then has four sizes and intervals for each.
  const map = new Int16Array(28);
  map.set([0x0101, 4, 0, 0, 0, 4, 0, 0, 0, 1, 0, 0, 0, 1]);
  vpi.ok("vpiWarpMapAllocData", map);
  const remap = vpi.create("vpiCreateRemap", 1, map);
  vpi.call("vpiWarpMapFreeData", map);
  const canny = vpi.create("vpiCreateCannyEdgeDetector", 1, 4, 4);
  const statistics = vpi.create("vpiArrayCreate", 1, facts.enums.VPIArrayType!.VPI_ARRAY_TYPE_STATISTICS!, 0);
  const [identity, out] = [Float32Array.of(1, 0, 0, 0, 1, 0, 0, 0, 1), new BigUint64Array(1)];

  const algorithms: Record<string, (from: bigint, to: bigint, border: number, format: bigint) => number | bigint> = {
    MedianFilter: (from, to, border) => submit("MedianFilter", from, to, 3, 3, null, border),
    Erode: (from, to, border) => submit("Erode", from, to, null, 3, 3, border),
    Dilate: (from, to, border) => submit("Dilate", from, to, null, 3, 3, border),
    BilateralFilter: (from, to, border) => submit("BilateralFilter", from, to, 3, 1, 1, border),
    Convolution: (from, to, border) => submit("Convolution", from, to, identity, 3, 3, border),
    SeparableConvolution: (from, to, border) =>
      submit("SeparableConvolution", from, to, identity, 3, identity, 3, border),
    EqualizeHist: (_from, _to, _border, format) => vpi.call("vpiCreateEqualizeHist", 1, format, out),
    CannyEdges: (from, to) => submit("CannyEdgeDetector", canny, from, to, 2, 1, 1, 0, null),
    ImageStats: (from) => submit("ImageStats", from, statistics, null, 1),
    MinMaxLoc: (_from, _to, _border, format) => vpi.call("vpiCreateMinMaxLoc", 1, 4, 4, format, out),
    PerspectiveWarp: (from, to, border) => submit("PerspectiveWarp", from, identity, to, null, 2, border, 0),
    Remap: (from, to, border) => submit("Remap", remap, from, to, 2, border, 0),
  };
  const image = (format: string) => vpi.create("vpiImageCreate", 4, 4, BigInt(format), 0);
  const operands = new Map(formats.map(([name, value]) => [name, [image(value), image(value)] as const]));
  for (const [name, attempt] of Object.entries(algorithms)) {
    const { cpuFormats, borders } = facts.algorithms[name]!;
    const takes = (format: string, border = 0) =>
      attempt(...operands.get(format)!, border, BigInt(facts.imageFormats[format]!)) === 0;
    assertEquals([...operands.keys()].filter((format) => takes(format)).sort(), cpuFormats.toSorted(), name);
    const taken = Object.entries(facts.enums.VPIBorderExtension!).filter(([, border]) => takes(cpuFormats[0]!, border));
    if (borders) assertEquals(taken.map(([border]) => border), borders, name);
  }
});
