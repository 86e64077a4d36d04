/** Raw frames as their senders lay them out: how long they are, and how they become an image's raw form. */
import type { ColorSpecName } from "../../../ffi/abi/color.ts";
import type { ImageShape } from "../../../ffi/handles/image.ts";
import type { Library } from "../../../ffi/handles/library.ts";
import { type BytePlane, fillAlpha, interleave, swapPairs } from "../../../ffi/host/camera.ts";
import { invalid, ServiceError } from "../../base/errors.ts";
import { byteLengthOf, type Chunks, concatInTurns, slice } from "../../transfer/chunks.ts";
import { type ImagePart, inColorSpec, selectPart, shapeOf } from "./geometry.ts";
import type { RawFormat } from "../../base/format_aliases.ts";
import { FORMAT_NAMES } from "../../base/names.ts";
import { rawFormatNamed } from "./raw_formats.ts";
import { explainLength, lengthsOf, type SentPlane } from "./raw_lengths.ts";

export interface RawFrameRequest {
  readonly width: number;
  readonly height: number;
  /** Any name that {@link rawFormatNamed} knows. */
  readonly format: string;
  readonly pitch?: number | undefined;
  readonly colorSpec?: ColorSpecName | undefined;
}

export function rawFrameOf(library: Library, { width, height, pitch, colorSpec, ...request }: RawFrameRequest) {
  const format = rawFormatNamed(request.format);
  if (!format) throw invalid("format", FORMAT_NAMES.explain(request.format));
  const named = shapeOf(library, { width, height, format: format.stored });
  const shape = colorSpec ? inColorSpec(library, named, colorSpec) : named;
  return new RawFrame(shape, selectPart(shape), format, pitch);
}

/** The pixels for a part of an image, as they are sent. */
export class RawFrame {
  /** With the last row padded like the others. */
  readonly byteLength: number;
  /** What {@link arrange} needs. */
  readonly workBytes: number;
  /** Of what {@link arrange} gives. */
  readonly pitch: number | undefined;
  /** So many bytes at the start of what is sent are also the start of what {@link arrange} gives. */
  readonly unchangedBytes: number;
  readonly #format: RawFormat | undefined;
  readonly #sentPitch: number | undefined;
  readonly #planes: readonly SentPlane[];

  /** @param format By default the part's own. */
  constructor(readonly shape: ImageShape, readonly part: ImagePart, format?: RawFormat, pitch?: number) {
    const arrangement = format?.arrangement;
    this.#format = format;
    this.#sentPitch = pitch;
    this.#planes = arrangement?.startsWith("planes") ? threePlanes(shape, part) : part.blocks
      .map(({ rowBytes, count }) => ({ rowBytes, rows: count, share: 1 }));
    if (pitch !== undefined) this.#checkPitch(pitch);
    [this.byteLength] = lengthsOf(this.#planes, pitch);
    this.pitch = arrangement ? undefined : pitch;
    this.workBytes = arrangement && arrangement !== "no_alpha" ? this.byteLength + this.#resultBytes : 0;
    const { rowBytes, rows } = this.#planes[0]!;
    const keepsLuma = !this.#isPacked && (pitch ?? rowBytes) === rowBytes;
    this.unchangedBytes = !arrangement ? this.byteLength : keepsLuma ? rowBytes * rows : 0;
  }

  /** Throws `wrong_length` unless a body may have this length. */
  checkLength(length: number): void {
    if (lengthsOf(this.#planes, this.#sentPitch).includes(length)) return;
    const { width, height, format } = this.part.shape;
    const rows = this.#sentPitch === undefined ? "" : ` with a pitch of ${this.#sentPitch}`;
    const sentences = [
      `The body has ${length} bytes, but ${width}x${height} ${
        this.#format?.name ?? format
      }${rows} takes ${this.byteLength}`,
      ...explainLength(length, { width, height, planes: this.#planes, pitch: this.#sentPitch }),
    ];
    throw new ServiceError("wrong_length", sentences.join(". "));
  }

  /** The part's raw form. It may change `chunks`, and the result may lie in them and in `work`. */
  async arrange(chunks: Chunks, work: Uint8Array): Promise<Chunks> {
    const arrangement = this.#format?.arrangement;
    if (!arrangement) return chunks;
    if (arrangement === "no_alpha") {
      const pixels = this.#firstPlane(chunks);
      await fillAlpha(pixels);
      return pixels;
    }
    const to = work.subarray(this.byteLength);
    const first = await this.#plane(1, chunks, work);
    if (arrangement === "pairs_cr_cb") return [...this.#firstPlane(chunks), (await swapPairs(to, first)).bytes];
    const second = await this.#plane(2, chunks, work);
    const chroma =
      await (arrangement === "planes_cb_cr" ? interleave(to, first, second) : interleave(to, second, first));
    if (!this.#isPacked) return [...this.#firstPlane(chunks), chroma.bytes];
    return [(await interleave(to.subarray(chroma.bytes.length), await this.#plane(0, chunks, work), chroma)).bytes];
  }

  /** Whether luma and chroma share one plane once they are stored. */
  get #isPacked(): boolean {
    return this.part.blocks.length === 1;
  }

  get #resultBytes(): number {
    const [chromaBytes] = lengthsOf(this.#planes.slice(1), undefined);
    return chromaBytes + (this.#isPacked ? this.part.byteLength : 0);
  }

  #checkPitch(pitch: number): void {
    const longest = Math.max(...this.#planes.map(({ rowBytes, share }) => rowBytes / share));
    if (pitch < longest) throw invalid("pitch", `A pitch of ${pitch} is less than the row's ${longest} bytes`);
    if (this.#planes.some(({ share }) => !Number.isInteger(pitch * share))) {
      throw invalid("pitch", `The chroma rows of ${this.#format?.name} have half the pitch, so it cannot be ${pitch}`);
    }
  }

  /** Without its padding, and without a copy. */
  #firstPlane(chunks: Chunks): Chunks {
    const { rowBytes, rows } = this.#planes[0]!;
    const pitch = this.#sentPitch ?? rowBytes;
    if (pitch === rowBytes) return slice(chunks, 0, rows * rowBytes);
    return Array.from({ length: rows }, (_, row) => slice(chunks, row * pitch, row * pitch + rowBytes)).flat();
  }

  /** In one piece: where it is, or at the same place in `work`. */
  async #plane(index: number, chunks: Chunks, work: Uint8Array): Promise<BytePlane> {
    const { rowBytes, rows, share } = this.#planes[index]!;
    const pitch = this.#sentPitch === undefined ? rowBytes : this.#sentPitch * share;
    const start = index === 0 ? 0 : lengthsOf(this.#planes.slice(0, index), this.#sentPitch)[0];
    const pieces = slice(chunks, start, start + rows * pitch);
    const place = work.subarray(start, start + byteLengthOf(pieces));
    return { bytes: pieces.length === 1 ? pieces[0]! : await concatInTurns(pieces, place), pitch, rowBytes, rows };
  }
}

/** Y, then two planes of chroma, whose pitch shrinks with their width. */
function threePlanes({ format: { grid } }: ImageShape, { shape: { width, height } }: ImagePart): SentPlane[] {
  const chroma = { rowBytes: width / grid.x, rows: height / grid.y, share: 1 / grid.x };
  return [{ rowBytes: width, rows: height, share: 1 }, chroma, chroma];
}
