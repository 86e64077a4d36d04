import * as codecs from "../../src/codecs/mod.ts";
import { ServiceError } from "../../src/base/errors.ts";
import type { StoredArray } from "../../src/store/arrays/stored_array.ts";
import type { Part } from "../../src/store/rows.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";
import { readUpload, type Upload } from "../http/body/upload.ts";
import { chooseEncoding, type Encoding } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import { NO_CONTENT } from "../http/reply.ts";
import { route } from "../http/route.ts";
import { ARRAY_CONTENT, arrayHeaders, arraySelection, as, compress } from "../schemas/data.ts";
import { download } from "./download.ts";
import { ARRAYS, withObject } from "./objects.ts";
import { ARRAY } from "./paths.ts";

/** JSON takes up to this many bytes for each raw one. */
const JSON_GROWTH = 8;

export const getArrayData = route({
  method: "GET",
  path: `${ARRAY}/data`,
  id: "getArrayData",
  summary: "Download an array's elements",
  description: "Raw by default: `size` elements, each laid out as its C struct, little-endian.",
  query: { as, ...arraySelection, compress },
  takesLock: true,
  download: { content: ARRAY_CONTENT, headers: arrayHeaders },
  answers: { 200: "The elements." },
  errors: [406, 409, 413, 423],
  handle: (exchange, { query }) =>
    download(exchange, ARRAYS, query.compress, (array) => {
      const { type } = array;
      const part = array.select(query);
      const encoding = chooseEncoding(
        query.as,
        exchange.header("accept"),
        (it) => checkHolds(exchange, it, array, part),
      );
      const headers = { "vpi-type": type, "vpi-count": `${part.byteLength / array.elementBytes}` };
      if (encoding === "raw") return { part, encoding, headers };
      const encode = (data: Uint8Array) =>
        encoding === "json"
          ? JSON.stringify(codecs.elementsToJson(type, data))
          : exchange.transfer.reserve(data.length).then(() => codecs.encodeArrayNpy(type, data));
      return { part, encoding, headers, encode };
    }),
});

export const putArrayData = route({
  method: "PUT",
  path: `${ARRAY}/data`,
  id: "putArrayData",
  summary: "Write an array's elements",
  description: "The body is raw unless `as` or `Content-Type` names another encoding. It replaces all elements and " +
    "sets `size`. With `offset` or `count` it overwrites only those, and grows the array if need be.",
  query: { as, ...arraySelection },
  takesLock: true,
  upload: ARRAY_CONTENT,
  answers: { 204: "The elements are written." },
  errors: [409, 423],
  async handle(exchange, { query }) {
    const { lockId } = exchange;
    const before = ARRAYS.find(exchange);
    before.admit("WRITE", lockId);
    if (isPicture(query.as)) throw notPictures();
    const target = { mostBytes: before.room(query), check: (length: number) => before.checkLength(query, length) };
    const chunks = await toRaw(exchange, before, await readUpload(exchange, query.as, target));
    return await withObject(exchange, ARRAYS, (array) => {
      if (array.type !== before.type) {
        throw new ServiceError("wrong_state", `${array.title} got another type during the upload`);
      }
      array.write(query, chunks, lockId);
      return NO_CONTENT;
    });
  },
});

function isPicture(encoding: Encoding | undefined): boolean {
  return encoding === "png" || encoding === "jpeg" || encoding === "tiff";
}

function checkHolds({ service }: Exchange, encoding: Encoding, { elementBytes }: StoredArray, { byteLength }: Part) {
  if (isPicture(encoding)) {
    throw new ServiceError("not_acceptable", `An array cannot be ${encoding}. Ask for raw, npy or json`);
  }
  const most = Math.floor(service.limits.maxJson / JSON_GROWTH / elementBytes);
  if (encoding !== "json" || byteLength <= most * elementBytes) return;
  throw new ServiceError(
    "too_large",
    `JSON holds at most ${most} such elements, not ${byteLength / elementBytes}. ` +
      "Pick some with offset= and count=, use raw or npy, or raise --max-json",
  );
}

async function toRaw({ transfer }: Exchange, { type }: StoredArray, upload: Upload): Promise<Chunks> {
  if (upload.kind === "raw") return upload.chunks;
  if (upload.kind === "json") return [codecs.elementsFromJson(type, upload.value)];
  if ((codecs.sniffFileType(upload.file) ?? "npy") !== "npy") throw notPictures();
  return [await codecs.decodeArrayNpy(type, upload.file, transfer)];
}

function notPictures(): ServiceError {
  return new ServiceError("unsupported_encoding", "An array does not take a picture. Send raw bytes, npy or json");
}
