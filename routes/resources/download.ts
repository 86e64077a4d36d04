/** What the downloads of images and arrays share. */
import { invalid } from "../../src/base/errors.ts";
import type { StoredArray } from "../../src/store/arrays/stored_array.ts";
import type { StoredImage } from "../../src/store/images/stored_image.ts";
import { borrowWhole, copyWhole } from "../../src/store/snapshots.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";
import { type Coding, compress } from "../http/body/compression.ts";
import { isUnmodified, revisionHeaders } from "../http/conditions.ts";
import { chooseCoding, MEDIA_TYPES } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import type { HeaderMap, Reply } from "../http/reply.ts";
import { countedText } from "../http/send.ts";
import { arrayForm, type Form, type FormQuery, imageForm } from "./forms.ts";
import { nextRevision } from "./next_revision.ts";
import { type Kind, withObject } from "./objects.ts";

type Stored = StoredImage | StoredArray;

export interface DownloadQuery extends FormQuery {
  readonly compress?: boolean | undefined;
  readonly after?: number | undefined;
  readonly timeoutSeconds?: number | undefined;
}

/** What else picks the bytes, and its letter in an ETag. */
const IN_ETAG = Object.entries(
  { p: "plane", r: "rect", o: "offset", n: "count", q: "quality", w: "width", h: "height" } as const,
);

interface Download extends Form {
  readonly coding: Coding | undefined;
  readonly revision: HeaderMap;
}

/** Takes a copy or a loan in one step. All that takes time is done with that, and holds up no other request. */
export async function download(exchange: Exchange, kind: Kind<Stored>, query: DownloadQuery): Promise<Reply<never>> {
  const { after, timeoutSeconds } = query;
  if (after !== undefined) {
    // A request that is wrong need not wait to hear so.
    decide(exchange, kind.find(exchange), query);
    await nextRevision(exchange, kind, after, timeoutSeconds);
  } else if (timeoutSeconds !== undefined) {
    throw invalid("timeoutSeconds", "It limits the wait for a revision. Add after=, or leave it out");
  }
  const finish = await exchange.transfer.whenRoom(() =>
    withObject(exchange, kind, (object) => {
      const decided = decide(exchange, object, query);
      const { revision } = decided;
      if (!isUnmodified(exchange, object, revision.etag) && object.revision > (after ?? -1)) {
        return take(exchange, object, decided);
      }
      return () => ({ status: 304, headers: revision });
    })
  );
  return await finish();
}

/**
 * Copies the data at once, and gives the function that encodes the copy. Call it within `transfer.whenRoom`, while no
 * operation uses the object.
 */
export function takeData(exchange: Exchange, object: Stored, query: DownloadQuery): () => Promise<Reply<never>> {
  return take(exchange, object, decide(exchange, object, query));
}

function decide(exchange: Exchange, object: Stored, query: DownloadQuery): Download {
  const form = object.kind === "image" ? imageForm(exchange, object, query) : arrayForm(exchange, object, query);
  const coding = query.compress ? chooseCoding(exchange.header("accept-encoding")) : undefined;
  const names = [];
  for (const [letter, name] of IN_ETAG) {
    const value = query[name];
    if (value !== undefined) names.push(letter + (typeof value === "number" ? value : Object.values(value).join("_")));
  }
  if (form.encoding !== "raw") names.push(form.encoding);
  if (coding) names.push(coding);
  return { ...form, coding, revision: revisionHeaders(object, names.join(".")) };
}

function take(exchange: Exchange, object: Stored, download: Download): () => Promise<Reply<never>> {
  const { part, encoding, encode, inPlace, coding } = download;
  const { transfer, lockId } = exchange;
  const headers: HeaderMap = { "content-type": MEDIA_TYPES[encoding], ...download.headers, ...download.revision };
  if (coding) headers["content-encoding"] = coding;
  const reply = async (body: Chunks) => ({
    status: 200,
    headers,
    body: coding ? await compress(exchange, body, coding) : body,
  });

  if (encode) {
    const taken = inPlace
      ? borrowWhole(object, part, transfer, lockId)
      : copyWhole(object, part, transfer, lockId).then((data) => ({ data, loan: undefined }));
    handled(taken);
    return async () => {
      const { data, loan } = await taken;
      const encoded = await encode(data, loan).finally(() => loan?.[Symbol.dispose]());
      transfer.giveBack(data);
      return await reply(typeof encoded === "string" ? await countedText(exchange, encoded) : [encoded]);
    };
  }
  if (exchange.request.method === "HEAD" && !coding) {
    object.admit("READ", lockId);
    return () => Promise.resolve({ status: 200, headers: { ...headers, "content-length": `${part.byteLength}` } });
  }
  const { chunks, loan, owner } = exchange.service.snapshots.take(object, part, transfer, lockId);
  exchange.borrow(owner);
  handled(chunks);
  return async () => {
    if (!coding) return { ...await reply(await chunks), loan };
    loan?.fill();
    return await reply(await chunks);
  };
}

/** A copy may fail before anything awaits it, which must not end the process. */
function handled(promise: Promise<unknown>): void {
  promise.catch(() => {});
}
