/** Cameras and viewers for tests, and the videos that they send. */
import { assert, assertEquals } from "@std/assert";
import { Buffer } from "node:buffer";
import { concat } from "../../src/transfer/chunks.ts";
import { type Client, eventually } from "./client.ts";
import { RawClient } from "./socket.ts";

type Bytes = Uint8Array | string;

export function join(...parts: Bytes[]): Uint8Array<ArrayBuffer> {
  return concat(parts.map((part) => typeof part === "string" ? new TextEncoder().encode(part) : part));
}

export function flat(length: number, value: number): Uint8Array<ArrayBuffer> {
  return new Uint8Array(length).fill(value);
}

export function y4m(tags: string, ...frames: Uint8Array[]): Uint8Array<ArrayBuffer> {
  return join(`YUV4MPEG2 ${tags}\n`, ...frames.flatMap((frame) => ["FRAME\n", frame]));
}

/** A grey JPEG of one value, which survives the coding. */
export async function flatJpeg(value: number, width = 16, height = 16): Promise<Uint8Array> {
  const { default: sharp } = await import("sharp");
  const picture = sharp(flat(width * height, value), { raw: { width, height, channels: 1 } });
  return new Uint8Array(await picture.toColourspace("b-w").jpeg({ quality: 100 }).toBuffer());
}

/** The same JPEG, with another inside an EXIF segment. */
export function withThumbnail(jpeg: Uint8Array, thumbnail: Uint8Array): Uint8Array {
  const exif = join("Exif\0\0II*\0\x08\0\0\0\0\0\0\0\0\0", thumbnail), length = exif.length + 2;
  return join(jpeg.subarray(0, 2), Uint8Array.of(0xff, 0xe1, length >> 8, length), exif, jpeg.subarray(2));
}

/** A request whose body is sent bit by bit. */
export class Camera implements Disposable {
  private constructor(readonly socket: RawClient) {}

  static async open({ url, headers }: Client, path: string): Promise<Camera> {
    return new Camera(await RawClient.open(url, "POST", path, { ...headers, "transfer-encoding": "chunked" }));
  }

  send(...parts: Bytes[]): Promise<void> {
    const bytes = join(...parts);
    return this.socket.write(join(`${bytes.length.toString(16)}\r\n`, bytes, "\r\n"));
  }

  /** Ends the body, and reads the answer. */
  async finish() {
    await this.socket.write("0\r\n\r\n");
    return await this.socket.answer();
  }

  [Symbol.dispose](): void {
    this.socket[Symbol.dispose]();
  }
}

/** An answer that is read bit by bit. */
export class Viewer implements AsyncDisposable {
  readonly #reader: ReadableStreamDefaultReader<Uint8Array>;
  #pending = Buffer.alloc(0);

  constructor(readonly response: Response) {
    this.#reader = response.body!.getReader();
  }

  static async open(api: Client, path: string, init: RequestInit & { headers?: Record<string, string> } = {}) {
    const response = await fetch(api.url + path, { ...init, headers: { ...api.headers, ...init.headers } });
    if (response.status !== 200) throw new Error(`${path} gave ${response.status}: ${await response.text()}`);
    return new Viewer(response);
  }

  async bytes(length: number): Promise<Uint8Array> {
    while (this.#pending.length < length) assert(await this.#more(), "The stream has ended");
    const bytes = this.#pending.subarray(0, length);
    this.#pending = this.#pending.subarray(length);
    return new Uint8Array(bytes);
  }

  async until(end: string): Promise<string> {
    while (!this.#pending.includes(end)) assert(await this.#more(), "The stream has ended");
    return Buffer.from(await this.bytes(this.#pending.indexOf(end) + end.length)).toString("latin1");
  }

  /** The next part of MJPEG. */
  async picture(): Promise<{ revision: number; jpeg: Uint8Array }> {
    const head = await this.until("\r\n\r\n");
    const [, length, revision] = head.match(/^--frame\r\n.*image\/jpeg.*Length: (\d+).*Revision: (\d+)/s)!;
    const jpeg = await this.bytes(Number(length));
    assertEquals(await this.until("\n"), "\r\n");
    return { revision: Number(revision), jpeg };
  }

  async event() {
    const [, id, json] = (await this.until("\n\n")).match(/^id: (\d+)\ndata: (.*)\n\n$/)!;
    const event = JSON.parse(json!);
    assertEquals(event.revision, Number(id));
    return event;
  }

  async line() {
    return JSON.parse(await this.until("\n"));
  }

  /** All that is left. A stream that is cut off instead of ended throws. */
  async rest(): Promise<string> {
    while (await this.#more());
    return this.#pending.toString("latin1");
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#reader.cancel().catch(() => {});
  }

  async #more(): Promise<boolean> {
    const { value } = await this.#reader.read();
    if (value) this.#pending = Buffer.concat([this.#pending, value]);
    return value !== undefined;
  }
}

/** The lines of a recording's answer. */
export async function record(api: Client, path: string, body: Uint8Array<ArrayBuffer>, headers = {}) {
  await using results = await Viewer.open(api, path, { method: "PUT", body, headers });
  assertEquals(results.response.headers.get("content-type"), "application/x-ndjson");
  return (await results.rest()).trim().split("\n").map((line) => JSON.parse(line));
}

export function untilFrames(api: Client, image: string, frames: number): Promise<void> {
  return eventually(`${frames} frames came`, async () => (await api.send("GET", image)).json.feed?.frames >= frames);
}

export function untilUsage(api: Client, kind: "feeds" | "readers" | "pipelines" | "tickets", count: number) {
  return eventually(`there are ${count} ${kind}`, async () => (await api.get("/v1/system")).usage[kind] === count);
}

/** No stream is open, and none has left memory behind. */
export function untilAtRest(api: Client): Promise<void> {
  return eventually("all streams have ended", async () => {
    const { usage, transfers } = await api.get("/v1/system");
    return usage.feeds + usage.readers + transfers.bytes === 0;
  });
}

export function sleep(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}
