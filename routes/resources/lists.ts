import type { Pacer } from "../../src/base/pacer.ts";
import type { Collection, PageRequest } from "../../src/store/collection.ts";
import type { Exchange } from "../http/exchange.ts";
import { ok, type Reply } from "../http/reply.ts";

/** A longer list is written piece by piece, as its reader takes it. */
const SHORT_ITEMS = 256;
/** Larger pieces outlive two collections of young objects, and then pile up among the old. */
const PIECE_CHARACTERS = 16 * 1024;
const ITEMS_PER_TURN = 400;
const ID_BYTES = 8;

/** The part of a collection that the query asks for, with no more in memory than its ids and one piece of text. */
export async function listPage<Item extends { readonly id: string }, Json>(
  exchange: Exchange,
  collection: Collection<Item>,
  query: PageRequest,
  describe: (item: Item) => Json,
): Promise<Reply<{ items: Json[]; next?: string }>> {
  const length = Math.min(collection.size, query.limit ?? Infinity);
  if (length <= SHORT_ITEMS) {
    const { ids, next } = collection.page(query);
    return ok({ items: ids.map((id) => describe(collection.get(id))), next });
  }
  // A piece exists as text and as bytes.
  await exchange.transfer.reserve(length * ID_BYTES + 2 * PIECE_CHARACTERS);
  await exchange.service.pacer.turn();
  const { ids, next } = collection.page(query);
  const stream = pieces(exchange.service.pacer, ids, next, (id) => {
    const item = collection.find(id);
    return item && describe(item);
  });
  return { status: 200, headers: { "content-type": "application/json" }, stream, finite: true };
}

/** What is deleted before its turn is left out. */
async function* pieces(
  pacer: Pacer,
  ids: readonly string[],
  next: string | undefined,
  describe: (id: string) => unknown,
) {
  let text = '{"items":[', separator = "";
  for (let index = 0; index < ids.length; index++) {
    if (index % ITEMS_PER_TURN === 0) await pacer.turn();
    const item = describe(ids[index]!);
    if (item === undefined) continue;
    text += separator + JSON.stringify(item);
    separator = ",";
    if (text.length < PIECE_CHARACTERS) continue;
    yield text;
    text = "";
  }
  yield `${text}]${next === undefined ? "" : `,"next":${JSON.stringify(next)}`}}`;
}
