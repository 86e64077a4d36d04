import { z } from "@hono/zod-openapi";
import { Id, integer } from "../../src/base/fields.ts";
import { emptyUsage } from "../../src/store/quota.ts";
import { backendFields, Backends, Bytes, Count, Hex64, NewId, Seconds } from "./common.ts";
import { pageOf } from "./lists.ts";

const maxThreads = integer(1, 1024).nullable().describe(
  "For the CPU backend. Null is the library's default. NVIDIA's library may ignore it.",
);
const cudaDevice = integer(0).nullable().describe(
  "The device whose primary CUDA context this one wraps. NVIDIA's library may ignore it.",
);
const ttlSeconds = Seconds.nullable().describe("It is destroyed after so long without a request. Null is never.");

export const usageFields = {
  images: Count,
  arrays: Count,
  regions: Count,
  locks: Count,
  feeds: Count.describe("Video bodies being received."),
  readers: Count.describe("Streams of frames or events being sent."),
  pipelines: Count.describe("Stored pipelines."),
  tickets: Count,
  bytes: Bytes.describe("The memory of the objects and regions, with padding."),
};

export const USAGE_EXAMPLE = { ...emptyUsage(), images: 1, bytes: 983040 };

export const ContextInfo = z.object({
  id: Id,
  backends: Backends,
  flags: Hex64.describe("As `vpiContextGetFlags` reports them."),
  maxThreads,
  cudaDevice,
  ttlSeconds,
  usage: z.object(usageFields).meta({ id: "ContextUsage" }),
}).meta({
  id: "ContextInfo",
  description: "A VPI context. It owns its images, arrays and regions.",
  example: {
    id: "camera",
    backends: ["CPU"],
    flags: "0x1",
    maxThreads: null,
    cudaDevice: null,
    ttlSeconds: 600,
    usage: USAGE_EXAMPLE,
  },
});

export const ContextList = pageOf(ContextInfo, "ContextList");

/** Without this, a Go client sends null for each field that was not set, and so resets it. */
const OMIT_UNSET = { "x-omitempty": true };

const changeFields = {
  maxThreads: maxThreads.meta(OMIT_UNSET).optional(),
  ttlSeconds: ttlSeconds.meta(OMIT_UNSET).optional(),
};
const settingFields = { ...backendFields, ...changeFields, cudaDevice: cudaDevice.meta(OMIT_UNSET).optional() };

export const ContextRequest = z.strictObject({ id: NewId, ...settingFields })
  .meta({ id: "ContextRequest", example: { id: "camera", ttlSeconds: 600 } });

export const ContextSettings = z.strictObject({
  id: Id.optional().describe("If given, it must be the id in the path."),
  ...settingFields,
}).meta({ id: "ContextSettings", example: { ttlSeconds: 600 } });

export const ContextChange = z.strictObject(changeFields).meta({ id: "ContextChange", example: { maxThreads: 2 } });
