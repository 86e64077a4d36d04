import type { Chunks } from "../../../src/transfer/chunks.ts";
import type { Exchange } from "../exchange.ts";
import { codingOf, inflate } from "./compression.ts";
import { type Ceiling, checkCeiling, receive } from "./receive.ts";

/**
 * The body without its content coding.
 *
 * @param checkInflated Throws to stop inflation at a length. By default the ceiling holds for the result too.
 */
export async function receiveDecoded(
  exchange: Exchange,
  ceiling: Ceiling,
  checkInflated = (length: number) => checkCeiling(length, ceiling, true),
): Promise<Chunks> {
  const coding = codingOf(exchange.header("content-encoding"));
  const sent = await receive(exchange, ceiling);
  return coding ? await inflate(sent, coding, exchange.transfer, checkInflated) : sent;
}

/** The same in one piece. */
export async function receiveWhole(exchange: Exchange, ceiling: Ceiling): Promise<Uint8Array> {
  return await exchange.transfer.join(await receiveDecoded(exchange, ceiling));
}
