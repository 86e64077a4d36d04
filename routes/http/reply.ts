import type { Loan } from "../../src/store/loans.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";

export type HeaderMap = Record<string, string>;

/**
 * A body with no end in sight. An item is asked for when the connection has taken the last, and must not change
 * afterwards. Every wait in it heeds `Exchange.interrupted`.
 */
export type OpenStream = AsyncIterable<string | Uint8Array | Chunks>;

/** What a handler answers. It has `json`, or `body` or `stream` with a content type in `headers`, or none of them. */
export interface Reply<Json = unknown> {
  readonly status: number;
  readonly headers?: HeaderMap;
  readonly json?: Json;
  readonly body?: string | Chunks;
  /** It fills the chunks of `body` as they are sent. */
  readonly loan?: Loan | undefined;
  readonly stream?: OpenStream;
  /** The stream has an end of its own, so shutdown waits for that as for any download. */
  readonly finite?: boolean;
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
