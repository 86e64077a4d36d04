import type { Chunks } from "../../src/transfer/chunks.ts";

export type HeaderMap = Record<string, string>;

/** What a handler answers. It has `json`, or `body` with a content type in `headers`, or neither. */
export interface Reply<Json = unknown> {
  readonly status: number;
  readonly headers?: HeaderMap;
  readonly json?: Json;
  readonly body?: string | Chunks;
}

export const NO_CONTENT: Reply<never> = { status: 204 };

export function ok<Json>(json: Json): Reply<Json> {
  return { status: 200, json };
}

export function created<Json>(location: string, json: Json): Reply<Json> {
  return { status: 201, headers: { location }, json };
}

export function list<Item, Json>(items: readonly Item[], describe: (item: Item) => Json): Reply<{ items: Json[] }> {
  return ok({ items: items.map((item) => describe(item)) });
}
