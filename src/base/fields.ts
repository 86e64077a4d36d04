/** The fields that operations share with the rest of the API. */
import { z } from "@hono/zod-openapi";
import { quote } from "./wording.ts";

export const INT32_MAX = 2 ** 31 - 1;

export const Id = z.string().regex(/^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$/, {
  error: ({ input }) =>
    `${quote(String(input))} is not an id. Use 1 to 64 letters, digits, dots, dashes and underscores, ` +
    "starting with a letter or a digit",
});

/** Generated clients take their own plain integer for a 32-bit range, and need to be told of a wider one. */
export function integer(min: number, max: number = INT32_MAX) {
  const schema = z.int().min(min).max(max);
  return max > INT32_MAX ? schema.meta({ format: "int64" }) : schema;
}

export function byteCount(min = 0) {
  return integer(min, Number.MAX_SAFE_INTEGER);
}

/** A number that VPI takes as a C `float`. */
export function float(min = -3e38, max = 3e38) {
  return z.number().min(min).max(max);
}
