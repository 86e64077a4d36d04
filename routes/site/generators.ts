/** Says the same things in the ways that client generators understand. Nothing here changes what crosses the wire. */
import { type OpenAPIHono, z } from "@hono/zod-openapi";
import type { Content } from "../http/route.ts";

type Schemas = NonNullable<NonNullable<ReturnType<OpenAPIHono["getOpenAPIDocument"]>["components"]>["schemas"]>;
type Schema = Exclude<Schemas[string], { $ref: string }>;

const BYTES = z.string().meta({ format: "binary" });

export function suitGenerators(schemas: Schemas): void {
  // Validators take an `id` in a schema's example for a schema's, and these have one twice. Their routes keep it.
  for (const name of ["ImageResult", "ArrayResult"]) delete (schemas[name] as Schema).example;
  for (const schema of Object.values(schemas) as Schema[]) {
    nameConstants(schema);
    freeTags(schema, schemas);
  }
}

/** A value such as `2F32` is no identifier, and would be numbered: `VALUE_15`. It becomes `VEC2_F32`. */
function nameConstants(schema: Schema): void {
  const values = schema.enum?.map(String);
  if (!values?.some((value) => /^[\d-]/.test(value))) return;
  schema["x-enum-varnames"] = values.map((value) => value.replace(/^(\d)/, "VEC$1_").replace(/^-/, "Minus"));
}

/**
 * Rust's unions write and consume the tag themselves, so a member that requires it too sends it twice and cannot be
 * read. The discriminator alone makes it required.
 */
function freeTags({ discriminator }: Schema, schemas: Schemas): void {
  for (const reference of Object.values(discriminator?.mapping ?? {})) {
    const member = schemas[reference.split("/").at(-1)!] as Schema;
    member.required = member.required?.filter((name) => name !== discriminator?.propertyName);
  }
}

/**
 * Java and Python ask for JSON wherever an answer lists it, and would save a frame as text. So beside bytes it is listed
 * as the rest of `application/*`, which it is.
 */
export function downloadContent(content: Content): Content {
  const { "application/json": json, ...others } = content;
  // No generator reads lines of JSON. One skips the route, and the others would take all lines for one.
  if ("application/x-ndjson" in content) return { "application/octet-stream": BYTES, ...content };
  return json && Object.keys(others).length > 0 ? { ...others, "application/*": json } : content;
}
