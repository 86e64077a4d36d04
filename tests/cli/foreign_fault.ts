/** Reads past the end of a guarded file, and then of the same file mapped without the guard. Argument: a folder. */
import { loadHostHelper } from "../../ffi/host/helper.ts";
import { AT_FDCWD, Libc } from "../../ffi/host/libc.ts";
import { SharedFolder } from "../../ffi/host/shared_folder.ts";

const [PROT_READ, MAP_SHARED] = [1, 1];
const { symbols: { mmap } } = Deno.dlopen("libc.so.6", {
  mmap: { parameters: ["pointer", "usize", "i32", "i32", "i32", "i64"], result: "pointer" },
});
const libc = new Libc();
const file = await new SharedFolder(libc, await loadHostHelper(), Deno.args[0]!).createFile(4096);
file.publish("file");
const unguarded = mmap(null, 4096n, PROT_READ, MAP_SHARED, libc.open(AT_FDCWD, file.path, 0), 0n);
Deno.truncateSync(file.path);
new Deno.UnsafePointerView(Deno.UnsafePointer.create(file.addressAt(0))!).getUint8();
console.log("survived the region");
new Deno.UnsafePointerView(unguarded!).getUint8();
console.log("survived the other");
