import type { Exchange } from "../exchange.ts";
import { codingOf, inflate } from "./compression.ts";
import { type Body, type Ceiling, checkCeiling, receive } from "./receive.ts";

export interface BodyChecks {
  /** Throws to refuse a body by its first bytes, if it has no content coding. */
  readonly checkStart?: ((start: Uint8Array) => void) | undefined;
  /** Throws to stop inflation at a length. */
  readonly checkInflated?: (length: number, start: Uint8Array) => void;
}

/** The body without its content coding. The ceiling holds before and after. */
export async function receiveDecoded(exchange: Exchange, ceiling: Ceiling, checks: BodyChecks = {}): Promise<Body> {
  const coding = codingOf(exchange.header("content-encoding"));
  if (!coding) return await receive(exchange, ceiling, checks.checkStart);
  const sent = await receive(exchange, ceiling);
  const chunks = await inflate(exchange, sent.chunks, coding, (length, start) => {
    checks.checkInflated?.(length, start);
    checkCeiling(length, ceiling, true);
  });
  for (const chunk of sent.chunks) exchange.transfer.giveBack(chunk);
  return { ...sent, chunks };
}
