import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { loadSharp } from "../../src/codecs/pictures/sharp.ts";
import { sweep } from "../../src/codecs/sweep.ts";
import { assertClose, bytes, decode } from "./support.ts";

Deno.test("sweep() visits each cell once, in order", async () => {
  const [columns, rows] = [20_000, 3];
  let next = 0;
  await sweep(columns, rows, (from, to, row) => {
    assertEquals(row * columns + from, next);
    next += to - from;
  });
  assertEquals(next, columns * rows);
});

Deno.test("sweep() lets other work run before it ends", async () => {
  const stop = new Error("The timer has fired");
  let fired = false;
  setTimeout(() => fired = true);
  const long = sweep(2 ** 40, 1, () => {
    if (fired) throw stop;
  });
  assertEquals(await assertRejects(() => long), stop);
});

Deno.test("libvips keeps no cache and has no loader for SVG", async () => {
  const sharp = await loadSharp();
  assertEquals(sharp.cache().items.max, 0);
  const svg = bytes('<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>');
  await assertRejects(() => sharp(svg).metadata(), Error, "unsupported image format");
});

Deno.test("a CMYK file with a profile is decoded through it", async () => {
  // Made here, since a printing profile is too large for a fixture.
  const sharp = await loadSharp();
  const file = await sharp({ create: { width: 1, height: 1, channels: 3, background: { r: 180, g: 110, b: 90 } } })
    .withIccProfile("cmyk").toColourspace("cmyk").jpeg({ quality: 100 }).toBuffer();
  assertClose((await decode(file)).data, await sharp(file).raw().toBuffer());
});

Deno.test("where sharp cannot load, the error says why and the other codecs work", async () => {
  const script = `
    import { decode, encode } from "./support.ts";
    import Module from "node:module";
    Module._extensions[".node"] = () => {
      throw new Error("version GLIBC_2.28 not found");
    };
    for (const file of ["rgb.jpg", "24bit.bmp", "p6.ppm", "rgb.npy"]) {
      for (const encoding of ["jpeg", "png", "tiff"]) await encode(await decode(file), encoding);
    }
    await decode("rgb.png").catch(({ code, message }) => console.log(code, message));
  `;
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-P=offline", "-"],
    cwd: new URL(".", import.meta.url),
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  await new Blob([script]).stream().pipeTo(child.stdin);
  const { success, stdout } = await child.output();
  assert(success);
  const output = new TextDecoder().decode(stdout);
  assertStringIncludes(output, "not_implemented This file type needs the sharp library");
  assertStringIncludes(output, "GLIBC_2.28");
});
