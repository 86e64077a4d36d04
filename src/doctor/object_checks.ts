/** Checks of the object model: what goes into VPI's memory must come out again. */
import { LOCK_MODES, namesOf } from "../../ffi/abi/enums.ts";
import type { ImageFormatName } from "../../ffi/abi/formats.ts";
import { ARRAY_TYPE_NAMES, FORMAT_NAMES } from "../base/names.ts";
import { createArray } from "../store/arrays/create.ts";
import { selectPart } from "../store/images/geometry.ts";
import { Region } from "../store/region.ts";
import { createView, moveView } from "../store/images/views.ts";
import {
  type Check,
  expectBytes,
  expectRefusal,
  fill,
  newImage,
  pattern,
  read,
  readImage,
  SIZE,
  Skip,
} from "./check.ts";

const LOCK_SECONDS = 60;
const CAPACITY = 37;

const formats = FORMAT_NAMES.all.map((name): Check => ({
  group: "format",
  name,
  run(context) {
    const image = newImage(context, name);
    if (!image.backends.includes("CPU")) throw new Skip("The CPU cannot hold it");
    const written = fill(image, 1);
    expectBytes("The image", readImage(image), written);
  },
}));

const arrays = ARRAY_TYPE_NAMES.all.map((type): Check => ({
  group: "array",
  name: type,
  run(context) {
    const array = createArray(context, { type, capacity: CAPACITY });
    const written = pattern((CAPACITY - 1) * array.elementBytes, 2);
    array.write({}, [written]);
    expectBytes("The array", read(array, array.select()), written);
  },
}));

const locks = namesOf(LOCK_MODES).map((mode): Check => ({
  group: "lock",
  name: mode,
  run(context) {
    const image = newImage(context, "NV12");
    let content = fill(image, 3);
    const lease = image.acquire(mode, LOCK_SECONDS);
    expectBytes("The locked image", readImage(image, lease.id), content);
    expectRefusal("A write without the lock", "locked", () => fill(image, 4));
    if (mode !== "READ") content = fill(image, 5, lease.id);
    image.locks.release(lease);
    expectBytes("The unlocked image", readImage(image), content);
  },
}));

function viewCheck(format: ImageFormatName, locked: boolean): Check {
  return {
    group: "view",
    name: `${format}${locked ? " under a lock" : ""}`,
    run(context) {
      const parent = newImage(context, format);
      fill(parent, 6);
      const view = createView(parent, { x: 4, y: 2, width: 20, height: 10 });
      const lease = locked ? parent.acquire("READ_WRITE", LOCK_SECONDS) : undefined;
      const inParent = () => read(parent, selectPart(parent, { rect: view.bounds }), lease?.id);
      expectBytes("The view", readImage(view, lease?.id), inParent());
      const written = fill(view, 7, lease?.id);
      expectBytes("The parent", inParent(), written);
      if (lease) return;
      moveView(view, { x: 30, y: 20 });
      expectBytes("The moved view", readImage(view), inParent());
    },
  };
}

/** A second wrapper of the same bytes stands in for another process. */
const wrappers: Check[] = [{
  group: "wrapper",
  name: "image",
  async run(context) {
    const bytes = SIZE.width * SIZE.height * 3;
    const { id: region } = await Region.create(context, { bytes: 2 * bytes });
    const wrap = (offset: number) => newImage(context, "RGB8", { memory: { region, offset } });
    const [first, second, reader] = [wrap(0), wrap(bytes), wrap(0)];
    const [one, two] = [fill(first, 8), fill(second, 9)];
    expectBytes("The wrapper", readImage(reader), one);
    reader.rebind({ region, offset: bytes });
    expectBytes("The rebound wrapper", readImage(reader), two);
  },
}, {
  group: "wrapper",
  name: "array",
  async run(context) {
    const { id: region } = await Region.create(context, { bytes: 2 * CAPACITY });
    const wrap = (offset: number) =>
      createArray(context, { type: "U8", capacity: CAPACITY, memory: { region, offset, size: CAPACITY } });
    const [first, second, reader] = [wrap(0), wrap(CAPACITY), wrap(0)];
    const [one, two] = [pattern(CAPACITY, 10), pattern(CAPACITY, 11)];
    first.write({}, [one]);
    second.write({}, [two]);
    expectBytes("The wrapper", read(reader, reader.select()), one);
    reader.rebind({ region, offset: CAPACITY });
    expectBytes("The rebound wrapper", read(reader, reader.select()), two);
  },
}];

const views = [viewCheck("RGB8", false), viewCheck("NV12", false), viewCheck("NV12", true)];

export const OBJECT_CHECKS: readonly Check[] = [...formats, ...arrays, ...locks, ...views, ...wrappers];
