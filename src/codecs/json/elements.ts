/** Array elements in JSON: numbers, or objects with the C struct's field names. */
import { ARRAY_TYPES, type ArrayTypeName, bytesOf, type ElementType, type Struct } from "../../../ffi/abi/elements.ts";
import { invalid } from "../../base/errors.ts";
import { OPTIONAL_FIELDS } from "../optional_fields.ts";
import { either, quote } from "../../base/wording.ts";
import { SAMPLES, viewOf } from "../samples.ts";
import { plainSlotsOf } from "../slots.ts";
import { valueToJson } from "./numbers.ts";
import { sweepItems } from "../sweep.ts";
import { describeJson, JsonWriter } from "./writer.ts";

/** The bytes of a C array of `type`; an empty shape is a single value. */
function spanOf(type: ElementType, shape: readonly number[]): number {
  return shape.reduce((bytes, length) => bytes * length, bytesOf(type));
}

/** Gives the text. `data` must stay unchanged until this settles. */
export async function encodeArrayJson(type: ArrayTypeName, data: Uint8Array): Promise<string> {
  const { element } = ARRAY_TYPES[type];
  const [view, bytes, print] = [viewOf(data), bytesOf(element), printerOf(element, [])];
  const pieces: string[] = [];
  await sweepItems(data.length / bytes, bytes, (first, end) => {
    const items = new Array<string>(end - first);
    for (let index = first; index < end; index++) items[index - first] = print(view, index * bytes);
    pieces.push(items.join());
  });
  return `[${pieces.join()}]`;
}

type Printer = (view: DataView, at: number) => string;

/** A live pipeline may print thousands of elements a frame, so the type is walked once and no objects are made. */
function printerOf(type: ElementType, [length, ...inner]: readonly number[]): Printer {
  if (length !== undefined) {
    const [print, span] = [printerOf(type, inner), spanOf(type, inner)];
    return joined("[]", Array.from({ length }, (_, index) => ({ label: "", offset: index * span, print })));
  }
  if (typeof type !== "string") {
    const members = type.fields.map(({ name, type, shape, offset }) => (
      { label: `"${name}":`, offset, print: printerOf(type, shape) }
    ));
    return joined("{}", members);
  }
  const sample = SAMPLES[type];
  return (view, at) => {
    const json = valueToJson(sample, sample.read(view, at, true));
    return typeof json === "number" ? `${json}` : `"${json}"`;
  };
}

function joined([open, close]: string, members: { label: string; offset: number; print: Printer }[]): Printer {
  const parts = members.map((member, index) => ({ ...member, label: (index > 0 ? "," : open) + member.label }));
  return (view, at) => {
    let text = "";
    for (const { label, offset, print } of parts) text += label + print(view, at + offset);
    return text + close;
  };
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
