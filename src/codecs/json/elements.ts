/** Reads array elements from JSON: numbers, or objects with the C struct's field names. */
import { ARRAY_TYPES, type ArrayTypeName, bytesOf, type ElementType, type Struct } from "../../../ffi/abi/elements.ts";
import { invalid } from "../../base/errors.ts";
import { OPTIONAL_FIELDS } from "../optional_fields.ts";
import { either, quote } from "../../base/wording.ts";
import { SAMPLES } from "../samples.ts";
import { plainSlotsOf } from "../slots.ts";
import { sweepItems } from "../sweep.ts";
import { describeJson, JsonWriter } from "./writer.ts";

/** The bytes of a C array of `type`; an empty shape is a single value. */
function spanOf(type: ElementType, shape: readonly number[]): number {
  return shape.reduce((bytes, length) => bytes * length, bytesOf(type));
}

export async function elementsFromJson(type: ArrayTypeName, value: unknown): Promise<Uint8Array> {
  if (!Array.isArray(value)) throw invalid("", `Expected a list of ${type} elements, but got ${describeJson(value)}`);
  const { element } = ARRAY_TYPES[type];
  const bytes = bytesOf(element);
  const writer = new JsonWriter(bytes * value.length);
  await sweepItems(value.length, bytes, (first, end) => {
    for (let index = first; index < end; index++) {
      writer.within(index, () => write(writer, value[index], element, [], index * bytes));
    }
  });
  return writer.finish();
}

function write(writer: JsonWriter, json: unknown, type: ElementType, shape: readonly number[], at: number): void {
  if (shape[0] !== undefined) {
    const inner = shape.slice(1);
    const span = spanOf(type, inner);
    writer.list(json, shape[0], "items", (item, index) => write(writer, item, type, inner, at + index * span));
  } else if (typeof type === "string") {
    writer.value(json, SAMPLES[type], at);
  } else {
    if (!writePlain(writer, json, type, at)) writeStruct(writer, json, type, at);
  }
}

/** A struct of one kind of number may be a list of them, nested in any way: a point as `[x, y]` or `[[x, y]]`. */
function writePlain(writer: JsonWriter, json: unknown, struct: Struct, at: number): boolean {
  if (!Array.isArray(json)) return false;
  const slots = plainSlotsOf(struct);
  const values = slots && json.length <= slots.length ? json.flat(2) : [];
  if (values.length !== slots?.length) return false;
  writer.list(
    values,
    slots.length,
    "numbers",
    (value, index) => writer.value(value, slots[index]!.sample, at + slots[index]!.offset),
  );
  return true;
}

function writeStruct(writer: JsonWriter, json: unknown, struct: Struct, at: number): void {
  const refuse = (message: string) => writer.refuse("invalid_request", message);
  const names = struct.fields.map(({ name }) => name);
  if (typeof json !== "object" || json === null || Array.isArray(json)) {
    const count = plainSlotsOf(struct)?.length;
    const plain = count ? `, or a list of ${count} numbers` : "";
    return refuse(`Expected an object with the fields ${names.join(", ")}${plain}, but got ${describeJson(json)}`);
  }
  for (const key of Object.keys(json)) {
    if (!names.includes(key)) writer.within(key, () => refuse(`Unknown field ${quote(key)}. Use ${either(names)}`));
  }
  for (const { name, type, shape, offset } of struct.fields) {
    writer.within(name, () => {
      if (Object.hasOwn(json, name)) write(writer, Reflect.get(json, name), type, shape, at + offset);
      else if (!OPTIONAL_FIELDS.has(name)) refuse(`The field ${quote(name)} of ${struct.name} is missing`);
    });
  }
}
