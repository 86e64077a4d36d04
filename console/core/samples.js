// @ts-check
/** Raw data as numbers. It is little-endian, as is every machine that runs a browser. */
import { float32Text } from "./text.js";

const TYPES = {
  U8: { View: Uint8Array, low: 0, high: 255 },
  S8: { View: Int8Array, low: -128, high: 127 },
  U16: { View: Uint16Array, low: 0, high: 65_535 },
  S16: { View: Int16Array, low: -32_768, high: 32_767 },
  U32: { View: Uint32Array, low: 0, high: 2 ** 32 - 1 },
  S32: { View: Int32Array, low: -(2 ** 31), high: 2 ** 31 - 1 },
  F32: { View: Float32Array, low: 0, high: 1 },
  F64: { View: Float64Array, low: 0, high: 1 },
};

/** @typedef {keyof typeof TYPES} SampleType */
/** @typedef {InstanceType<(typeof TYPES)[SampleType]["View"]>} Samples */
/** @typedef {{ low: number, high: number }} Range */

/** @param {string} name @returns {name is SampleType} */
export function isSampleType(name) {
  return Object.hasOwn(TYPES, name);
}

/** @param {SampleType} type @param {ArrayBuffer} buffer @returns {Samples} */
export function samplesOf(type, buffer) {
  return new TYPES[type].View(buffer);
}

/** All that an integer type can hold, and 0 to 1 for floats. @param {SampleType} type @returns {Range} */
export function nominalRange(type) {
  const { low, high } = TYPES[type];
  return { low, high };
}

/** @param {SampleType} type @param {number} value */
export function sampleText(type, value) {
  return type === "F32" ? float32Text(value) : String(value);
}
