/** Decides which part of an image or array a download holds, and in which encoding. */
import * as codecs from "../../src/codecs/mod.ts";
import { invalid, ServiceError } from "../../src/base/errors.ts";
import { checkJsonHolds } from "../../src/store/arrays/json_limit.ts";
import type { ArraySelection, StoredArray } from "../../src/store/arrays/stored_array.ts";
import { type ImageSelection, selectPart } from "../../src/store/images/geometry.ts";
import { Sampling } from "../../src/store/images/sample.ts";
import type { StoredImage } from "../../src/store/images/stored_image.ts";
import type { Part } from "../../src/store/rows.ts";
import { chooseEncoding, type Encoding, isPicture } from "../http/encodings.ts";
import type { Exchange } from "../http/exchange.ts";
import type { HeaderMap } from "../http/reply.ts";

export interface FormQuery extends ImageSelection, ArraySelection {
  readonly as?: Encoding | undefined;
  readonly quality?: number | undefined;
  readonly width?: number | undefined;
  readonly height?: number | undefined;
}

export interface Form {
  readonly part: Part;
  readonly encoding: Encoding;
  readonly headers: HeaderMap;
  /** Turns the part's raw form into a file or a text. Without it, the raw form is sent. */
  readonly encode?: (data: Uint8Array, loan?: codecs.Lent) => Promise<Uint8Array | string>;
  /** `encode` takes a loan. */
  readonly inPlace?: boolean;
}

export function imageForm(exchange: Exchange, image: StoredImage, query: FormQuery): Form {
  const { transfer: allowance } = exchange;
  const part = selectPart(image, query);
  const shrinks = query.width ? "width" : query.height && "height";
  const size = codecs.shrunkSize(part.shape, query);
  const sampling = shrinks && !isPicture(query.as) && query.as ? new Sampling(image.format, part, size) : undefined;
  const shape = { ...part.shape, ...sampling?.size ?? size };
  const encoding = chooseEncoding(query.as, exchange.header("accept"), (encoding) => {
    if (shrinks && !query.as && !isPicture(encoding)) {
      throw invalid(shrinks, `${shrinks}= shrinks a picture. Add as=jpeg or as=png, or use rect= for a part`);
    }
    if (encoding !== "raw") codecs.checkEncodable(shape, encoding);
  }, (encoding) => encoding === "raw" || codecs.alwaysHolds(shape, encoding));
  const headers = { "vpi-width": `${shape.width}`, "vpi-height": `${shape.height}`, "vpi-format": shape.format };
  if (encoding === "raw" && !sampling) return { part, encoding, headers };

  async function encode(data: Uint8Array, lent?: codecs.Lent) {
    let frame = { ...part.shape, data };
    if (sampling) {
      frame = { ...shape, data: await allowance.buffer(sampling.byteLength) };
      await exchange.service.pacer.run(sampling.copy(data, frame.data));
    }
    if (encoding === "raw") return frame.data;
    if (encoding === "json") return await codecs.encodeImageJson(frame);
    const options = { quality: query.quality, size: shrinks && !sampling ? size : undefined, allowance, lent };
    return await codecs.encodeImageFile(frame, encoding, options);
  }
  return { part, encoding, headers, encode, inPlace: encoding === "jpeg" && !shrinks && codecs.jpegTakesLent(shape) };
}

export function arrayForm(exchange: Exchange, array: StoredArray, query: FormQuery): Form {
  const { type } = array;
  const part = array.select(query);
  const encoding = chooseEncoding(query.as, exchange.header("accept"), (encoding) => {
    if (encoding === "json") checkJsonHolds(array, part);
    if (isPicture(encoding)) {
      throw new ServiceError("not_acceptable", `An array cannot be ${encoding}. Ask for raw, npy or json`);
    }
  });
  const headers = { "vpi-type": type, "vpi-count": `${part.byteLength / array.elementBytes}` };
  if (encoding === "raw") return { part, encoding, headers };
  async function encode(data: Uint8Array) {
    if (encoding === "npy") return await codecs.encodeArrayNpy(type, data, exchange.transfer);
    const text = await codecs.encodeArrayJson(type, data);
    await exchange.transfer.reserve(text.buffer.byteLength);
    return text;
  }
  return { part, encoding, headers, encode };
}
