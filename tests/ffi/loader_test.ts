import { assert, assertEquals, assertRejects, assertStringIncludes, assertThrows } from "@std/assert";
import { LoadError, VpiError } from "../../ffi/errors.ts";
import { ImageHandle } from "../../ffi/handles/image.ts";
import { loadLibrary } from "../../ffi/load/loader.ts";
import { temporaryFolder } from "../support/folder.ts";
import { testLibrary, type TestLibraryName } from "../support/libraries.ts";

/** A folder laid out like /opt/nvidia, with a test library as each of these majors. */
async function installed(libraries: Record<number, TestLibraryName>) {
  const root = temporaryFolder();
  const installRoot = root.path;
  const paths: Record<string, string> = {};
  for (const [major, name] of Object.entries(libraries)) {
    const folder = `${installRoot}/vpi${major}/${major === "1" ? "lib64" : `lib/${Deno.build.arch}-linux-gnu`}`;
    await Deno.mkdir(folder, { recursive: true });
    const source = await testLibrary(name);
    await Deno.copyFile(source, paths[major] = `${folder}/libnvvpi.so.${major}`);
    if (name === "empty-dependency") await Deno.writeTextFile(`${folder}/libvpi-test-empty.so`, "");
  }
  return { installRoot, paths, [Symbol.dispose]: root[Symbol.dispose] };
}

/** On a device, the system's own VPI is found by its soname before any of these folders. */
const ignore = [1, 2, 3, 4].some((major) => {
  try {
    return Deno.dlopen(`libnvvpi.so.${major}`, {});
  } catch {
    return false;
  }
});

Deno.test("auto takes the embedded library only where no VPI is installed", { ignore }, async () => {
  using nothing = await installed({});
  assertEquals((await loadLibrary("auto", nothing)).info.kind, "embedded");
});

Deno.test("auto takes the newest VPI that is installed", { ignore }, async () => {
  using both = await installed({ 1: "vpi1", 2: "vpi2" });
  assertEquals((await loadLibrary("auto", both)).info, { kind: "nvidia", path: both.paths[2]!, version: "2.3.9" });
  using oldest = await installed({ 1: "vpi1" });
  assertEquals((await loadLibrary("auto", oldest)).info.path, oldest.paths[1]);
});

for (const broken of ["missing-dependency", "empty-dependency"] as const) {
  Deno.test(`a VPI with a ${broken} is an error with each path and a hint, never a fallback`, { ignore }, async () => {
    using root = await installed({ 2: "vpi2", 3: broken });
    const { message } = await assertRejects(() => loadLibrary("auto", root), LoadError, "will not load");
    for (const part of ["libnvvpi.so.4:", `${root.paths[3]}:`, "libvpi-test-", "NVIDIA runtime"]) {
      assertStringIncludes(message, part);
    }
  });
}

Deno.test("version 0.x and an unknown major are refused by name", async () => {
  await assertRejects(async () => loadLibrary(await testLibrary("vpi0")), LoadError, "is VPI 0.4.4");
  await assertRejects(async () => loadLibrary(await testLibrary("vpi5")), LoadError, "is VPI 5.0.0");
});

Deno.test("a library whose layout differs from its version's is refused", async () => {
  await assertRejects(async () => loadLibrary(await testLibrary("wrong-layout")), LoadError, "layout");
});

Deno.test("the global context's backends are found without passing its constant", async () => {
  for (const [name, backends] of [["vpi1.2", ["CPU", "CUDA"]], ["orin", ["CPU", "CUDA", "PVA", "VIC"]]] as const) {
    const library = await loadLibrary(await testLibrary(name));
    assertEquals(library.globalContext().describe().backends, [...backends]);
    library.globalContext().setMaxThreads(null);
  }
});

Deno.test("a library that describes no context is refused with its reason and advice", async () => {
  const { message } = await assertRejects(async () => loadLibrary(await testLibrary("no-device")), LoadError);
  for (const part of ["No device was found", "--library embedded"]) assertStringIncludes(message, part);
});

Deno.test("a bad size is not taken for a format that the library lacks", async () => {
  const library = await loadLibrary(await testLibrary("vpi1"));
  const refusal = (format: "U8" | "NV24", width: number) => {
    const shape = { width, height: 2, format: library.format(format) };
    return assertThrows(() => ImageHandle.create(library.globalContext(), shape, { backends: [] }), VpiError).status;
  };
  assertEquals([refusal("U8", 0), refusal("NV24", 2)], ["VPI_ERROR_INVALID_ARGUMENT", "VPI_ERROR_NOT_IMPLEMENTED"]);
});

Deno.test("an image that is destroyed in the background is gone at once for its user, and then for VPI", async () => {
  const library = await loadLibrary("embedded");
  using context = library.createContext({ backends: [] });
  using image = ImageHandle.create(context, { width: 8192, height: 4096, format: library.format("U8") }, {
    backends: [],
  });
  const { pointer } = image;
  const destroying = image.disposeInBackground();
  assertThrows(() => image.lock("READ"), Error, "destroyed");
  await destroying;
  const { binding } = context;
  assertThrows(() => binding.read64((out) => binding.symbols.vpiImageGetFlags(pointer, out)), VpiError, "destroyed");
});

Deno.test("a path that is absent, or is not VPI, is refused with the reason", async () => {
  const { message } = await assertRejects(() => loadLibrary("/absent/libnvvpi.so"), LoadError, "No such file");
  assert(!message.includes("NVIDIA runtime"));
  await assertRejects(async () => loadLibrary(await testLibrary("cuda")), LoadError, "not a VPI library");
});

Deno.test("a failed call throws VPI's own status and message, and its context is popped", async () => {
  const library = await loadLibrary("embedded");
  using first = library.createContext({ backends: [] });
  using second = library.createContext({ backends: [] });
  const create = (context: typeof first, width: number) =>
    ImageHandle.create(context, { width, height: 1, format: library.format("U8") }, { backends: ["CPU"] });
  assertEquals(assertThrows(() => create(first, -3), VpiError, "-3").status, "VPI_ERROR_INVALID_ARGUMENT");
  assertEquals(create(second, 3).describe().width, 3);
  // @ts-expect-error An await between the push and the pop would let another request run in this context.
  await first.withContext(() => Promise.resolve());
});
