/** The fields that images and arrays share. */
import { z } from "@hono/zod-openapi";
import { Backends, Bytes, Hex64, querySwitch } from "./common.ts";
import { HeldLock } from "./locks.ts";

export const objectFields = {
  backends: Backends,
  flags: Hex64.describe("As VPI reports them."),
  locks: z.array(HeldLock).describe("Also those taken through its parent or views, of which a list shows at most 8."),
  revision: Bytes.describe("Grows whenever the content may have changed through the service."),
};

export const OBJECT_EXAMPLE = { memory: null, backends: ["CPU"], flags: "0x1", locks: [], revision: 2 };

export const deleteQuery = { force: querySwitch("Remove its locks and views too.") };
