import * as codecs from "../../src/codecs/mod.ts";
import { ServiceError } from "../../src/base/errors.ts";
import type { StoredArray } from "../../src/store/arrays/stored_array.ts";
import type { Chunks } from "../../src/transfer/chunks.ts";
import { readUpload, type Upload } from "../http/body/upload.ts";
import { checkWrite } from "../http/conditions.ts";
import { isPicture } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import { route } from "../http/route.ts";
import { ARRAY_CONTENT, arrayHeaders, arraySelection, as, compress, UNMODIFIED, waiting } from "../schemas/data.ts";
import { download } from "./download.ts";
import { ARRAYS, writeObject } from "./objects.ts";
import { ARRAY } from "./paths.ts";
import { ticketFor } from "./tickets.ts";

export const getArrayData = route({
  method: "GET",
  path: `${ARRAY}/data`,
  id: "getArrayData",
  summary: "Download an array's elements",
  description: "Raw by default: `size` elements, each laid out as its C struct, little-endian.",
  query: { as, ...arraySelection, compress, ...waiting },
  takesLock: true,
  conditional: true,
  admits: ticketFor(ARRAYS),
  download: { content: ARRAY_CONTENT, headers: arrayHeaders },
  answers: { 200: "The elements.", 304: UNMODIFIED },
  errors: [406, 409, 412, 413, 423],
  handle: (exchange, { query }) => download(exchange, ARRAYS, query),
});

export const putArrayData = route({
  method: "PUT",
  path: `${ARRAY}/data`,
  id: "putArrayData",
  summary: "Write an array's elements",
  description: "`as` or `Content-Type` names the encoding. With neither, the body is raw unless it is a whole .npy " +
    "file or JSON list. It replaces all elements and sets `size`. With `offset` or `count` it overwrites only " +
    "those, and grows the array if need be.",
  query: { as, ...arraySelection },
  takesLock: true,
  conditional: true,
  upload: ARRAY_CONTENT,
  answers: { 204: "The elements are written." },
  errors: [409, 412, 423],
  async handle(exchange, { query }) {
    const { lockId } = exchange;
    const before = ARRAYS.find(exchange);
    before.admit("WRITE", lockId);
    if (isPicture(query.as)) throw notPictures();
    checkWrite(exchange, before);
    const upload = await readUpload(exchange, query.as, {
      mostBytes: before.room(query),
      holds: before.elementBytes === 1 ? "bytes" : "elements",
      check: (length) => before.checkLength(query, length),
    });
    const chunks = await toRaw(exchange, before, upload);
    return await writeObject(exchange, ARRAYS, (array) => {
      if (array.type !== before.type) {
        throw new ServiceError("wrong_state", `${array.title} got another type during the upload`);
      }
      return array.write(query, chunks, lockId);
    });
  },
});

async function toRaw({ transfer }: Exchange, { type }: StoredArray, upload: Upload): Promise<Chunks> {
  if (upload.kind === "raw") return upload.chunks;
  if (upload.kind === "json") return [await codecs.elementsFromJson(type, upload.value)];
  if ((codecs.sniffFileType(upload.file) ?? "npy") !== "npy") throw notPictures();
  return [await codecs.decodeArrayNpy(type, upload.file, transfer)];
}

function notPictures(): ServiceError {
  return new ServiceError("unsupported_encoding", "An array does not take a picture. Send raw bytes, npy or json");
}
