/** Pins the TypeScript side to the recorded facts. The C side is pinned on its own. */
import { assert, assertEquals } from "@std/assert";
import * as color from "../../ffi/abi/color.ts";
import * as layout from "../../ffi/abi/data_layout.ts";
import { ARRAY_TYPES, bytesOf, type Struct } from "../../ffi/abi/elements.ts";
import * as enums from "../../ffi/abi/enums.ts";
import { IMAGE_FORMATS, PIXEL_TYPES } from "../../ffi/abi/formats.ts";
import { PARAMS, PLANE } from "../../ffi/abi/layouts.ts";
import { v1 } from "../../ffi/abi/profiles/v1.ts";
import { v3 } from "../../ffi/abi/profiles/v3.ts";
import { v4 } from "../../ffi/abi/profiles/v4.ts";
import { type SymbolName, SYMBOLS, VPI_1_ONLY } from "../../ffi/abi/symbols.ts";
import { type Layout, readFacts } from "../c/facts.ts";

const [facts1, facts3, facts4] = await Promise.all([readFacts(1), readFacts(3), readFacts(4)]);

const offsets = (struct: Layout | undefined) =>
  Object.fromEntries(struct!.fields.map(([name, , offset]) => [name, offset]));

Deno.test("VPI 3's data structs have the recorded layouts", () => {
  const { structs } = facts3;
  const { imageLayouts: [image], arrayLayout } = v3(2);
  const { data, ...plane } = offsets(structs.VPIImagePlanePitchLinear);
  const [buffer, pixels] = [offsets(structs.VPIImageData).buffer!, offsets(structs.VPIImageBufferPitchLinear)];
  assertEquals<unknown>(PLANE, plane);
  assertEquals(image, {
    ...{
      tagged: true,
      bytes: structs.VPIImageData!.size,
      planeBytes: structs.VPIImagePlanePitchLinear!.size,
      address: data!,
    },
    ...{ format: buffer + pixels.format!, numPlanes: buffer + pixels.numPlanes!, planes: buffer + pixels.planes! },
  });
  const start = offsets(structs.VPIArrayData).buffer!;
  const fields = Object.entries(offsets(structs.VPIArrayBufferAOS)).map(([name, offset]) => [name, start + offset]);
  assertEquals(arrayLayout, { tagged: true, bytes: structs.VPIArrayData!.size, ...Object.fromEntries(fields) });
  for (const [struct, used] of Object.entries(PARAMS)) {
    for (const [name, offset] of Object.entries(used)) {
      assertEquals(offset, offsets(structs[struct])[name], `${struct}.${name}`);
    }
  }
});

Deno.test("VPI 1's and VPI 4's data structs have the recorded layouts", () => {
  const { imageLayouts: [image], arrayLayout } = v1(0);
  const { VPIImageData, VPIImagePlane, VPIArrayData } = facts1.structs;
  assertEquals([image!.bytes, image!.planes, image!.address], [
    VPIImageData!.size,
    offsets(VPIImageData).planes,
    offsets(VPIImagePlane).data,
  ]);
  const { format: type, ...others } = offsets(VPIArrayData);
  assertEquals<unknown>(arrayLayout, { tagged: false, bytes: VPIArrayData!.size, type, ...others });

  const { planeOffsetFirst, planeBaseFirst, VPIImageData: whole } = facts4.unconfirmed;
  assertEquals(
    v4().imageLayouts.map(({ bytes, planeBytes, address, offsetBytes }) => [bytes, planeBytes, address, offsetBytes]),
    [planeOffsetFirst, planeBaseFirst].map((it) => [whole!.size, it!.size, offsets(it).pBase, offsets(it).offsetBytes]),
  );
});

Deno.test("every array element has the recorded fields, and each field the recorded kind of number", () => {
  const kinds: Record<string, string> = { float: "f32", int: "i32", "void*": "u64", VPITrackingState: "i32" };
  const kindOf = (cType: string) =>
    kinds[cType] ?? cType.replace(/^(?:(u)int|int)(\d+)_t$/, (_, u, bits) => `${u ?? "i"}${bits}`);
  function check({ name, bytes, fields }: Struct): void {
    const recorded = facts3.structs[`VPI${name}`]!;
    assertEquals(bytes, recorded.size);
    assertEquals(
      fields.map((
        { name, type, shape, offset },
      ) => [name, typeof type === "string" ? type : `VPI${type.name}`, shape, offset]),
      recorded.fields.map((
        [name, cType, offset],
      ) => [name, kindOf(cType.split("[")[0]!), cType.match(/(?<=\[)\d+/g)?.map(Number) ?? [], offset]),
    );
    for (const { type } of fields) if (typeof type !== "string") check(type);
  }
  for (const [name, { value, element }] of Object.entries(ARRAY_TYPES)) {
    const [cType, bytes] = facts3.arrayElements[`VPI_ARRAY_TYPE_${name}`]!;
    assertEquals([value, bytesOf(element)], [facts3.enums.VPIArrayType![`VPI_ARRAY_TYPE_${name}`], bytes]);
    assertEquals(typeof element === "string" ? element : `VPI${element.name}`, kindOf(cType));
    if (typeof element !== "string") check(element);
  }
});

Deno.test("every enum, format and flag has the recorded value", () => {
  const recorded = Object.assign(
    {},
    ...Object.values(facts3.enums),
    facts3.imageFormats,
    facts3.pixelTypes,
    facts3.flags,
  );
  const tables = {
    "BACKEND_*": enums.BACKENDS,
    "LOCK_*": enums.LOCK_MODES,
    "INTERP_*": enums.INTERPOLATIONS,
    "BORDER_*": enums.BORDERS,
    "*_BUFFER_HOST_PITCH_LINEAR": { IMAGE: enums.HOST_BUFFER },
    "*_BUFFER_HOST_AOS": { ARRAY: enums.HOST_BUFFER },
    "IMAGE_FORMAT_*": IMAGE_FORMATS,
    "PIXEL_TYPE_*": PIXEL_TYPES,
    "PACKING_*": layout.PACKINGS,
    "SWIZZLE_*": layout.SWIZZLES,
    "CHANNEL_*": layout.CHANNELS,
    "*_ENDIAN": layout.ENDIANNESS,
    "DATA_TYPE_*": layout.DATA_TYPES,
    "MEM_LAYOUT_*": layout.MEM_LAYOUTS,
    "COLOR_MODEL_*": color.COLOR_MODELS,
    "COLOR_SPEC_*": color.COLOR_SPECS,
    "COLOR_RANGE_*": color.COLOR_RANGES,
    "YCbCr_ENC_*": color.YCBCR_ENCODINGS,
    "CSS_*": color.CHROMA_SUBSAMPLINGS,
    "*": Object.fromEntries(
      Object.entries(v3(2).flags).map(([name, bit]) => [name.replace(/[A-Z]/g, "_$&").toUpperCase(), bit]),
    ),
  };
  for (const [pattern, table] of Object.entries(tables)) {
    for (const [name, value] of Object.entries(table)) {
      const cName = `VPI_${pattern.replace("*", name)}`;
      assert(cName in recorded, cName);
      assertEquals(BigInt(value), BigInt(recorded[cName]), cName);
    }
  }
  assertEquals(enums.GLOBAL_CONTEXT, BigInt(facts3.handles.VPI_GLOBAL_CONTEXT!));
});

Deno.test("every symbol has the recorded signature", () => {
  const plain = (type: string) => type === "buffer" ? "pointer" : type;
  for (const [name, { parameters, result }] of Object.entries(SYMBOLS)) {
    const old = (VPI_1_ONLY as SymbolName[]).includes(name as SymbolName);
    const recorded = (old ? facts1 : facts3).functions[name]!;
    // The symbol table explains why VPI 1's 32-bit flags are passed as 64.
    const expected = recorded.params.map(([parameter, , ffi]) => old && parameter === "flags" ? "u64" : ffi);
    assertEquals([parameters.map(plain), result], [expected, recorded.result[1]], name);
  }
});
