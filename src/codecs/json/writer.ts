import { type ErrorCode, type Issue, ServiceError } from "../../base/errors.ts";
import { quote } from "../../base/wording.ts";
import { type Sample, takesFloat, viewOf } from "../samples.ts";
import { spellingOf, valueFromJson } from "./numbers.ts";

/** Enough to show a pattern. A mistake in one element is usually in all of them. */
const MAX_ISSUES = 10;

export function describeJson(json: unknown): string {
  if (Array.isArray(json)) return `a list of ${json.length}`;
  if (typeof json === "string") return quote(json);
  return typeof json === "object" && json !== null ? "an object" : String(json);
}

/** Fills a buffer from parsed JSON, and collects what is wrong with the path of each fault. */
export class JsonWriter {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #path: (string | number)[] = [];
  readonly #issues: Issue[] = [];
  #code: ErrorCode | undefined;

  constructor(byteLength: number) {
    this.#bytes = new Uint8Array(byteLength);
    this.#view = viewOf(this.#bytes);
  }

  /** Runs `write` one step further down the path. */
  within(key: string | number, write: () => void): void {
    this.#path.push(key);
    write();
    this.#path.pop();
  }

  /** Expects a list of exactly `length` items, which messages call `noun`. */
  list(json: unknown, length: number, noun: string, write: (item: unknown, index: number) => void): void {
    if (!Array.isArray(json) || json.length !== length) {
      return this.refuse("shape_mismatch", `Expected a list of ${length} ${noun}, but got ${describeJson(json)}`);
    }
    for (let index = 0; index < length; index++) this.within(index, () => write(json[index], index));
  }

  value(json: unknown, sample: Sample, at: number): void {
    const value = valueFromJson(sample, json);
    if (value === undefined) {
      return this.refuse("invalid_request", `Expected ${spellingOf(sample)}, but got ${describeJson(json)}`);
    }
    // JSON.parse turns a literal such as 1e999 into Infinity.
    if (typeof json === "number" && !(Number.isFinite(json) && takesFloat(sample, json))) {
      const message = `The value ${json} does not fit ${sample.name}, which holds ${sample.range}`;
      return this.refuse("value_out_of_range", message);
    }
    sample.write(this.#view, at, value);
  }

  refuse(code: ErrorCode, message: string): void {
    this.#code ??= code;
    this.#issues.push({ path: this.#path.join("."), message });
    if (this.#issues.length >= MAX_ISSUES) this.finish();
  }

  /** Gives the buffer, or throws with the code and message of the first fault. */
  finish(): Uint8Array {
    const [first] = this.#issues;
    if (!first || !this.#code) return this.#bytes;
    const message = first.path === "" ? first.message : `At ${quote(first.path)}: ${first.message}`;
    throw new ServiceError(this.#code, message, { issues: this.#issues });
  }
}
