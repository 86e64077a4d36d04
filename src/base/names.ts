/** VPI's names as clients may write them: in any letter case, with or without the C prefix. */
import { z } from "@hono/zod-openapi";
import { distance } from "fastest-levenshtein";
import { PACKINGS } from "../../ffi/abi/data_layout.ts";
import { ARRAY_TYPES } from "../../ffi/abi/elements.ts";
import { BACKENDS, namesOf } from "../../ffi/abi/enums.ts";
import { IMAGE_FORMATS, type ImageFormatName } from "../../ffi/abi/formats.ts";
import { explainAlias } from "./format_aliases.ts";
import { either, quote } from "./wording.ts";

const LISTED_WHOLE = 8;

/** One C enum. */
export class Names<Name extends string> {
  readonly #byUpperCase: Map<string, Name>;
  readonly #affixes: RegExp;

  /** @param affixes What the C names have besides ours. */
  constructor(readonly what: string, readonly all: readonly Name[], affixes: RegExp) {
    this.#byUpperCase = new Map(all.map((name) => [name.toUpperCase(), name]));
    this.#affixes = affixes;
  }

  find(text: string): Name | undefined {
    return this.#byUpperCase.get(this.#plain(text));
  }

  /** What to tell someone who wrote a name that {@link find} does not know. */
  explain(text: string): string {
    const advice = this.all.length <= LISTED_WHOLE
      ? `Use ${either(this.all)}`
      : `The nearest are ${nearest(this.#plain(text), this.all).join(", ")}`;
    return `Unknown ${this.what} ${quote(text)}. ${advice}`;
  }

  /** @param id The name of the schema in the OpenAPI document. */
  schema(id: string, description: string) {
    const members = z.enum(this.all, {
      error: ({ input }) => typeof input === "string" ? this.explain(input) : undefined,
    });
    return z.preprocess((value) => typeof value === "string" ? this.find(value) ?? value : value, members)
      .meta({ id, description });
  }

  #plain(text: string): string {
    return text.toUpperCase().replace(this.#affixes, "");
  }
}

/** The three candidates that are closest to `text`. One that starts with it is closer than any other. */
export function nearest(text: string, candidates: readonly string[]): string[] {
  const wanted = text.slice(0, 64).toUpperCase();
  const score = (name: string) => distance(wanted, name) - (name.startsWith(wanted) ? 100 : 0);
  return candidates.toSorted((a, b) => score(a.toUpperCase()) - score(b.toUpperCase())).slice(0, 3);
}

class FormatNames extends Names<ImageFormatName> {
  override explain(text: string): string {
    return explainAlias(text) ?? super.explain(text);
  }
}

export const FORMAT_NAMES = new FormatNames("image format", namesOf(IMAGE_FORMATS), /^VPI_IMAGE_FORMAT_/);
export const ARRAY_TYPE_NAMES = new Names("array type", namesOf(ARRAY_TYPES), /^VPI_ARRAY_TYPE_/);

export const ImageFormat = FORMAT_NAMES.schema("ImageFormat", "One of VPI's predefined image formats.");
export const ArrayType = ARRAY_TYPE_NAMES.schema("ArrayType", "The type of an array's elements.");
export const Backend = new Names("backend", namesOf(BACKENDS), /^VPI_BACKEND_/)
  .schema("Backend", "Hardware that VPI can run on.");

export const PACKING_NAMES = new Names("packing", namesOf(PACKINGS), /^VPI_PACKING_/);

/** Any four channels make a swizzle, not only those that VPI has a name for. */
export function swizzleNamed(text: string): string | undefined {
  return text.toUpperCase().match(/^(?:VPI_SWIZZLE_)?([XYZW01]{4})$/)?.[1];
}

export function unknownSwizzle(text: string): string {
  return `Unknown swizzle ${quote(text)}. Use any four of the characters XYZW01, such as ZYXW`;
}
