/** What the downloads of images and arrays share. */
import type { Part } from "../../src/store/rows.ts";
import type { StoredObject } from "../../src/store/stored_object.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";
import { copyWhole } from "../../src/store/snapshots.ts";
import { compress } from "../http/body/compression.ts";
import { chooseCoding, type Encoding, MEDIA_TYPES } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import type { HeaderMap, Reply } from "../http/reply.ts";
import { countedText } from "../http/send.ts";
import { type Kind, withObject } from "./objects.ts";

/** What to send of an object, decided while nothing can change it. */
export interface Download {
  readonly part: Part;
  readonly encoding: Encoding;
  readonly headers: HeaderMap;
  /** Turns the part's raw form into a file or a text. Without it, the raw form is sent. */
  readonly encode?: ((data: Uint8Array) => Uint8Array | string | Promise<Uint8Array>) | undefined;
}

/** Locks, copies and unlocks in one step. All that takes time is done with the copy. */
export async function download<Stored extends StoredObject>(
  exchange: Exchange,
  kind: Kind<Stored>,
  compressed: boolean | undefined,
  decide: (object: Stored) => Download,
): Promise<Reply<never>> {
  const { transfer, lockId } = exchange;
  const coding = compressed ? chooseCoding(exchange.header("accept-encoding")) : undefined;

  function copy(object: Stored, { part, encode }: Download): Chunks | undefined {
    if (encode) return [copyWhole(object, part, transfer, lockId)];
    if (exchange.request.method === "HEAD" && !coding) return void object.admit("READ", lockId);
    const { chunks, owner } = exchange.service.snapshots.take(object, part, transfer, lockId);
    exchange.borrow(owner);
    return chunks;
  }

  const { part, encoding, encode, chunks, ...rest } = await transfer.whenRoom(() =>
    withObject(exchange, kind, (object) => {
      const decision = decide(object);
      return { ...decision, chunks: copy(object, decision) };
    })
  );
  const headers = { "content-type": MEDIA_TYPES[encoding], ...rest.headers };
  if (!chunks) return { status: 200, headers: { ...headers, "content-length": String(part.byteLength) } };

  const encoded = await encode?.(chunks[0]!);
  const body = typeof encoded === "string" ? await countedText(exchange, encoded) : encoded ? [encoded] : chunks;
  if (!coding) return { status: 200, headers, body };
  return {
    status: 200,
    headers: { ...headers, "content-encoding": coding },
    body: await compress(body, coding, transfer),
  };
}
