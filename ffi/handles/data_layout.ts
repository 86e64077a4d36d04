import { CHANNELS, ENDIANNESS, PACKINGS } from "../abi/data_layout.ts";
import { nameOf } from "../abi/enums.ts";
import type { Binding } from "./binding.ts";
import { newStruct, PARAMS } from "../abi/layouts.ts";

export type PackingName = keyof typeof PACKINGS;
export type Channel = keyof typeof CHANNELS;
export type Endianness = keyof typeof ENDIANNESS;

export interface Swizzle {
  name: string;
  value: number;
  channels: Channel[];
  channelCount: number;
}

export interface Packing {
  name: PackingName;
  value: number;
  bitsPerPixel: number;
  componentCount: number;
  bitsPerComponent: number[];
  swizzle: string;
  endianness: Endianness;
}

/** VPI's DataLayout group: packings and swizzles. None of it needs a context. */
export class DataLayout {
  readonly #binding: Binding;

  constructor(binding: Binding) {
    this.#binding = binding;
  }

  /** @param name Four of the characters `XYZW01`. */
  swizzle(name: string): Swizzle {
    const [x = 0, y = 0, z = 0, w = 0] = [...name].map((channel) => CHANNELS[channel as Channel]);
    return this.swizzleOf(this.#binding.symbols.vpiMakeSwizzle(x, y, z, w));
  }

  swizzleOf(value: number): Swizzle {
    const { symbols } = this.#binding;
    const codes = new Int32Array(4);
    symbols.vpiSwizzleGetChannels(value, codes);
    const channels = [...codes].map((code) => nameOf(CHANNELS, code) ?? "0");
    return { name: channels.join(""), value, channels, channelCount: symbols.vpiSwizzleGetChannelCount(value) };
  }

  packing(name: PackingName): Packing {
    const { symbols } = this.#binding;
    const value = PACKINGS[name];
    const bits = new Int32Array(4);
    const params = newStruct();
    symbols.vpiPackingGetBitsPerComponent(value, bits);
    symbols.vpiPackingGetParams(value, params);
    return {
      name,
      value,
      bitsPerPixel: symbols.vpiPackingGetBitsPerPixel(value),
      componentCount: symbols.vpiPackingGetComponentCount(value),
      bitsPerComponent: [...bits],
      swizzle: this.swizzleOf(params.getInt32(PARAMS.VPIPackingParams.swizzle, true)).name,
      endianness: nameOf(ENDIANNESS, params.getInt32(PARAMS.VPIPackingParams.endianness, true)) ?? "HOST",
    };
  }

  /** The packing with these components, if VPI has one. */
  makePacking(bits: readonly number[], swizzle: string, endianness: Endianness): Packing | undefined {
    const fields = PARAMS.VPIPackingParams;
    const params = newStruct();
    params.setInt32(fields.endianness, ENDIANNESS[endianness], true);
    params.setInt32(fields.swizzle, this.swizzle(swizzle).value, true);
    bits.forEach((count, index) => params.setInt32(fields.bits + 4 * index, count, true));
    const name = nameOf(PACKINGS, this.#binding.symbols.vpiMakePacking(params));
    return name === undefined ? undefined : this.packing(name);
  }
}
