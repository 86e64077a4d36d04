import { z } from "@hono/zod-openapi";
import { byteCount, Id } from "../../src/base/fields.ts";
import { Bytes, NewId } from "./common.ts";
import { pageOf } from "./lists.ts";

export const RegionInfo = z.object({
  id: Id,
  bytes: Bytes,
  path: z.string().describe("The file that a process on the device can `mmap`."),
}).meta({
  id: "RegionInfo",
  description: "A file of shared memory.",
  example: { id: "frames", bytes: 6220800, path: "/dev/shm/vpi-rest-3f9a0c1b7d2e4a65/camera@frames" },
});

export const RegionList = pageOf(RegionInfo, "RegionList");

export const RegionRequest = z.strictObject({ id: NewId, bytes: byteCount(1) })
  .meta({ id: "RegionRequest", example: { id: "frames", bytes: 6220800 } });
