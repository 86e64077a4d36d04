import { resolve } from "node:path";
import { NativeLibrary } from "./native_library.ts";

/** Has VPI's binary interface, and stands in where NVIDIA's library is absent. */
export const EMBEDDED = new NativeLibrary("libvpi-embedded", resolve(import.meta.dirname!, "../embedded"));
