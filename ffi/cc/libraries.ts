import { resolve } from "node:path";
import { NativeLibrary } from "./native_library.ts";

/** Has VPI's binary interface, and stands in where NVIDIA's library is absent. */
export const EMBEDDED = new NativeLibrary("libvpi-embedded", resolve(import.meta.dirname!, "../embedded"));

/** Works beside any VPI: see `host/helper/helper.h`. */
export const HOST_HELPER = new NativeLibrary("libvpi-rest-host", resolve(import.meta.dirname!, "../host/helper"));
