import { ARRAY_TYPES } from "../abi/elements.ts";
import { BACKENDS, HOST_BUFFER } from "../abi/enums.ts";
import { IMAGE_FORMATS } from "../abi/formats.ts";
import type { Binding } from "../handles/binding.ts";
import { LoadError } from "../errors.ts";
import { type ImageLayout, newStruct, readArrayData, readImageData } from "../abi/layouts.ts";

const CPU = BigInt(BACKENDS.CPU);
// Two planes, so that a wrong plane size shows, and figures that no other field could hold by chance.
const IMAGE = { width: 70, height: 38, format: IMAGE_FORMATS.NV12_ER };
const ARRAY = { capacity: 37, type: ARRAY_TYPES.KEYPOINT_F32 };
const CANARY = 0xa5;

/**
 * Confirms that the library fills its data structs as the profile says, and returns the image layout that it uses.
 * Nothing is dereferenced: with a wrong layout, every later copy would corrupt memory without a sign.
 */
export function probeLayouts(binding: Binding): ImageLayout {
  const { symbols, profile } = binding;
  const { width, height, format } = IMAGE;
  const image = lockOnce(
    binding,
    "Image",
    profile.imageLayouts[0]!.bytes,
    (out) => symbols.vpiImageCreate(width, height, format, CPU, out),
  );
  const layout = profile.imageLayouts.find((candidate) => imageMatches(candidate, image));
  if (!layout) throw mismatch(binding, "VPIImageData", image);

  const array = lockOnce(
    binding,
    "Array",
    profile.arrayLayout.bytes,
    (out) => symbols.vpiArrayCreate(ARRAY.capacity, ARRAY.type.value, CPU, out),
  );
  const data = readArrayData(profile.arrayLayout, array);
  const arrayMatches = framed(profile.arrayLayout, array) && data.type === ARRAY.type.value &&
    data.capacity === ARRAY.capacity && data.strideBytes >= ARRAY.type.element.bytes &&
    isAddress(data.address) && isAddress(data.sizePointer);
  if (!arrayMatches) throw mismatch(binding, "VPIArrayData", array);
  return layout;
}

/** Creates an object and returns what a lock writes into a zeroed struct that is followed by canaries. */
function lockOnce(
  binding: Binding,
  kind: "Image" | "Array",
  structBytes: number,
  create: (out: DataView<ArrayBuffer>) => number,
): DataView {
  const struct = newStruct();
  new Uint8Array(struct.buffer).fill(CANARY, structBytes);
  const handle = binding.create(create);
  try {
    binding.lock(kind, handle, "READ_WRITE", struct);
    binding.check(binding.symbols[`vpi${kind}Unlock`](handle));
    return struct;
  } finally {
    binding.symbols[`vpi${kind}Destroy`](handle);
  }
}

function imageMatches(layout: ImageLayout, struct: DataView): boolean {
  const { format, planes } = readImageData(layout, struct);
  // Base and offset add up to the same in either order. They differ in that only the base is an address.
  const base = struct.getBigUint64(layout.planes + layout.address, true);
  return framed(layout, struct) && isAddress(base) && format === IMAGE.format && planes.length === 2 &&
    planes.every((plane, index) =>
      plane.width === IMAGE.width >> index && plane.height === IMAGE.height >> index &&
      plane.pitchBytes >= IMAGE.width && isAddress(plane.address)
    );
}

/** Whether the struct starts with the expected tag and ends where it should. */
function framed(layout: { tagged: boolean; bytes: number }, struct: DataView): boolean {
  return (!layout.tagged || struct.getInt32(0, true) === HOST_BUFFER) &&
    new Uint8Array(struct.buffer, layout.bytes).every((byte) => byte === CANARY);
}

/** Linux maps nothing in the first 64 KiB, and an offset into the probe's small image stays below that. */
function isAddress(value: bigint): boolean {
  return value >= 0x10000n && value < 1n << 56n;
}

function mismatch(binding: Binding, name: string, struct: DataView): LoadError {
  return new LoadError(
    `VPI ${binding.version} does not lay out ${name} as expected, so using it would corrupt memory. ` +
      `Please report this with the bytes that it wrote: ${new Uint8Array(struct.buffer, 0, 112).toHex()}`,
  );
}
