/** The committed openapi.yaml, as far as the tests look into it. */
import { assertEquals } from "@std/assert";
import { parse } from "yaml";
import { ROOT } from "./process.ts";

export interface Body {
  $ref?: string;
  content?: Record<string, { schema: { $ref?: string; type?: string; format?: string }; example?: unknown }>;
}

interface Operation {
  operationId: string;
  requestBody?: Body;
  responses: Record<string, Body>;
}

interface Document {
  openapi: string;
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, unknown>; responses: Record<string, Body> };
}

export const DOCUMENT: Document = parse(await Deno.readTextFile(`${ROOT}/openapi.yaml`));
export const OPERATIONS = Object.values(DOCUMENT.paths).flatMap((methods) => Object.values(methods));

const plain = (name: string) => name.replaceAll("_", "").toLowerCase();

/** Generated code has a name for each of `wanted`, whatever the language's way with capitals and underscores. */
function assertNames(names: Iterable<string>, wanted: string[]): void {
  const found = new Set([...names].map(plain));
  assertEquals(wanted.filter((name) => !found.has(plain(name))), [], "Skipped by the generator");
}

export function assertAllOperations(names: Iterable<string>): void {
  assertNames(names, OPERATIONS.map(({ operationId }) => operationId));
}

export function assertAllSchemas(names: Iterable<string>): void {
  assertNames(names, Object.keys(DOCUMENT.components.schemas));
}

export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map(([, name]) => name!);
}
