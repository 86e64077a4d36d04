import { z } from "@hono/zod-openapi";
import { namesOf } from "../../ffi/abi/enums.ts";
import { DEFAULT_LIMITS, type Limits } from "../../src/base/limits.ts";
import { flagOf, LIMIT_SETTINGS } from "../../src/settings/table.ts";
import { Backends, Bytes, Count, Seconds } from "./common.ts";
import { USAGE_EXAMPLE, usageFields } from "./contexts.ts";

const limitFields = Object.fromEntries(
  namesOf(LIMIT_SETTINGS).map((name) => [
    name,
    (name === "transferTimeout" ? Seconds : Bytes).describe(
      `${LIMIT_SETTINGS[name].help}. Set by \`${flagOf(name)}\`.`,
    ),
  ]),
) as Record<keyof Limits, z.ZodNumber>;

export const Health = z.object({ status: z.string() }).meta({ id: "Health", example: { status: "ok" } });

export const SystemInfo = z.object({
  version: z.string().describe("Of vpi-rest."),
  library: z.object({
    kind: z.enum(["nvidia", "embedded"]).meta({ id: "LibraryKind" }),
    path: z.string(),
    version: z.string(),
  }).meta({ id: "LibraryInfo" }),
  backends: Backends,
  features: z.array(z.string()).describe("The optional features and the operations that the library has."),
  limits: z.object(limitFields).meta({ id: "Limits", description: "Sizes are in bytes, and times in seconds." }),
  usage: z.object({ contexts: Count.describe("Besides `global`."), ...usageFields }).meta({ id: "SystemUsage" }),
  transfers: z.object({
    bytes: Bytes.describe("Held by uploads, downloads and codecs."),
    pooledBytes: Bytes.describe("Idle buffers, which also count against `maxInFlight`."),
  }).meta({ id: "TransferUsage" }),
}).meta({
  id: "SystemInfo",
  example: {
    version: "0.1.0",
    library: { kind: "embedded", path: "/home/jetson/.cache/vpi-rest/libvpi-embedded.so", version: "3.2.4" },
    backends: ["CPU"],
    features: ["views", "wrappers", "convert"],
    limits: { maxMemory: 2 ** 32, ...DEFAULT_LIMITS },
    usage: { contexts: 0, ...USAGE_EXAMPLE },
    transfers: { bytes: 0, pooledBytes: 0 },
  },
});
