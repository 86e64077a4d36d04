import { z } from "@hono/zod-openapi";
import { LOCK_MODES, namesOf } from "../../ffi/abi/enums.ts";
import { Names } from "../../src/base/names.ts";
import { Seconds } from "./common.ts";

export const DEFAULT_LOCK_SECONDS = 30;

const mode = new Names("lock mode", namesOf(LOCK_MODES), /^VPI_LOCK_/)
  .schema("LockMode", "Readers share, and a writer excludes everyone else. No mode discards the content.");
const expiresAt = z.iso.datetime();
const ttlSeconds = Seconds.optional().describe(`From now until it expires. The default is ${DEFAULT_LOCK_SECONDS}.`);

export const HeldLock = z.object({ mode, expiresAt })
  .meta({ id: "HeldLock", description: "A lock as others see it: without its id." });

export const LockInfo = z.object({ id: z.string().describe("A secret. Send it as `VPI-Lock`."), mode, expiresAt }).meta(
  {
    id: "LockInfo",
    example: { id: "6f1c0b7e52a94d38b1e07c5d9a3f4e21", mode: "WRITE", expiresAt: "2026-01-01T12:00:30.000Z" },
  },
);

export const LockRequest = z.strictObject({ mode, ttlSeconds })
  .meta({ id: "LockRequest", example: { mode: "WRITE", ttlSeconds: 30 } });

export const LockRenewal = z.strictObject({ ttlSeconds }).meta({ id: "LockRenewal", example: { ttlSeconds: 30 } });
