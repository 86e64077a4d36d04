/** What the schemas of several resources share. */
import { z } from "@hono/zod-openapi";
import { byteCount, Id, integer } from "../../src/base/fields.ts";
import { Backend } from "../../src/base/names.ts";
import { quote } from "../../src/base/wording.ts";

const TWO_WEEKS = 14 * 24 * 3600;

export const Count = integer(0);
export const Bytes = byteCount();
export const Hex64 = z.string().regex(/^0x[0-9a-f]{1,16}$/);
export const Backends = z.array(Backend);
export const Seconds = z.number().positive().max(TWO_WEEKS).meta({ format: "double" });
export const NewId = Id.optional().describe("By default the service chooses one.");

export const backendFields = {
  backends: Backends.optional().describe("Those that are not on offer are left out, unless they are required."),
  requireBackends: z.boolean().optional().describe("Refuse the request unless all of `backends` are on offer."),
};

export function listOf<Item extends z.ZodType>(item: Item, id: string) {
  const example = item.meta()?.example;
  return z.object({ items: z.array(item) }).meta({ id, example: { items: example ? [example] : [] } });
}

/** An optional whole number in a query. */
export function queryInteger(min: number, description: string, max?: number) {
  const toNumber = (text: unknown) => /^-?\d+$/.test(String(text)) ? Number(text) : text;
  return z.preprocess(toNumber, integer(min, max)).optional().describe(description);
}

/** An optional switch in a query. Its name alone turns it on. */
export function querySwitch(description: string) {
  const toBoolean = (text: unknown) =>
    /^(true|1|)$/i.test(String(text)) || (/^(false|0)$/i.test(String(text)) ? false : text);
  const error = ({ input }: { input?: unknown }) => `Expected true or false, but got ${quote(String(input))}`;
  return z.preprocess(toBoolean, z.boolean({ error })).optional().describe(description);
}
