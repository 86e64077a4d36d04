/**
 * The C library's file calls. Deno opens /dev, /proc and /sys only to a process that holds every
 * permission, so shared memory and the cgroup's limit are reached through here.
 */
import { SystemError } from "../errors.ts";

const int = "i32";

// deno-fmt-ignore
const SYMBOLS = {
  __errno_location: { parameters: [], result: "pointer" },
  strerror: { parameters: [int], result: "pointer" },
  // Variadic in C. Linux passes these arguments as it does fixed ones, on x86-64 and AArch64.
  openat: { parameters: [/* folder */ int, /* path */ "buffer", /* flags */ int, /* mode */ "u32"], result: int },
  close: { parameters: [int], result: int },
  read: { parameters: [int, /* buffer */ "buffer", /* count */ "usize"], result: "isize" },
  flock: { parameters: [int, /* operation */ int], result: int },
  fchmod: { parameters: [int, /* mode */ "u32"], result: int },
  fchown: { parameters: [int, /* user */ int, /* group */ "u32"], result: int },
  mkdir: { parameters: [/* path */ "buffer", /* mode */ "u32"], result: int },
  renameat: { parameters: [/* folder */ int, /* from */ "buffer", /* folder */ int, /* to */ "buffer"], result: int },
  rmdir: { parameters: [/* path */ "buffer"], result: int },
  unlinkat: { parameters: [/* folder */ int, /* name */ "buffer", /* flags */ int], result: int },
  fdopendir: { parameters: [int], result: "pointer" },
  readdir: { parameters: [/* DIR * */ "pointer"], result: "pointer" },
  closedir: { parameters: [/* DIR * */ "pointer"], result: int },
  getgrnam: { parameters: [/* name */ "buffer"], result: "pointer" },
  mallopt: { parameters: [/* option */ int, /* value */ int], result: int, optional: true },
  malloc_trim: { parameters: [/* pad */ "usize"], result: int, optional: true },
} as const;

const ARM = Deno.build.arch === "aarch64";
export const AT_FDCWD = -100;
export const O_RDWR = 2;
export const O_CREAT_EXCL = 0o300;
export const O_DIRECTORY = ARM ? 0o40000 : 0o200000;
export const O_NOFOLLOW = ARM ? 0o100000 : 0o400000;
const O_PATH = 0o10000000;
const O_CLOEXEC = 0o2000000;
const M_TRIM_THRESHOLD = -1;
const M_MMAP_THRESHOLD = -3;
const DIRENT_NAME = 19;
const GROUP_GID = 16;

/** What Deno needs free to load a module, as for a first picture. With none it panics. */
export const SPARE_DESCRIPTORS = 32;

export function cString(text: string): Uint8Array<ArrayBuffer> {
  return new TextEncoder().encode(`${text}\0`);
}

/** It is never closed: a request that outlasts its service may still have a file to remove. */
export class Libc {
  readonly symbols = Deno.dlopen("libc.so.6", SYMBOLS).symbols;
  readonly #errno = new Deno.UnsafePointerView(this.symbols.__errno_location()!);

  /** The error for the call that has just failed. */
  error(action: string, errno = this.#errno.getInt32()): SystemError {
    return new SystemError(
      errno,
      `Cannot ${action}: ${Deno.UnsafePointerView.getCString(this.symbols.strerror(errno)!)}`,
    );
  }

  check(result: number, action: string): number {
    if (result < 0) throw this.error(action);
    return result;
  }

  /** A descriptor, or -1. */
  open(folder: number, path: string, flags: number, mode = 0): number {
    return this.symbols.openat(folder, cString(path), flags | O_CLOEXEC, mode);
  }

  /** Holds so many descriptors until the result is disposed of. Throws if there are not so many. */
  reserveDescriptors(count: number): Disposable {
    using held = new DisposableStack();
    for (let index = 0; index < count; index++) {
      held.adopt(
        this.check(this.open(AT_FDCWD, "/", O_PATH), "spare file descriptors"),
        (fd) => void this.symbols.close(fd),
      );
    }
    return held.move();
  }

  /** The start of a small file, or undefined if it cannot be read. */
  readText(path: string): string | undefined {
    const fd = this.open(AT_FDCWD, path, 0);
    if (fd < 0) return undefined;
    const buffer = new Uint8Array(16384);
    const length = Number(this.symbols.read(fd, buffer, BigInt(buffer.length)));
    this.symbols.close(fd);
    return length < 0 ? undefined : new TextDecoder().decode(buffer.subarray(0, length));
  }

  /** The names in a folder; none if it cannot be read. */
  list(folder: number, path: string): string[] {
    const fd = this.open(folder, path, O_DIRECTORY);
    const stream = fd < 0 ? null : this.symbols.fdopendir(fd);
    if (!stream) return [];
    const names: string[] = [];
    for (let entry; (entry = this.symbols.readdir(stream));) {
      names.push(Deno.UnsafePointerView.getCString(entry, DIRENT_NAME));
    }
    this.symbols.closedir(stream);
    return names.filter((name) => name !== "." && name !== "..");
  }

  /** The id of a group given by name or number, if there is one. */
  groupId(group: string): number | undefined {
    if (/^\d+$/.test(group)) return Number(group);
    const entry = this.symbols.getgrnam(cString(group));
    return entry ? new Deno.UnsafePointerView(entry).getUint32(GROUP_GID) : undefined;
  }

  /** Left alone, glibc comes to keep freed blocks of up to 32 MB in each thread's heap. Only 1080p frames may stay. */
  limitHeaps(): void {
    this.symbols.mallopt?.(M_MMAP_THRESHOLD, 8 * 2 ** 20);
    this.symbols.mallopt?.(M_TRIM_THRESHOLD, 16 * 2 ** 20);
  }

  /** Hands freed heap pages back to the system. */
  trimHeap(): void {
    this.symbols.malloc_trim?.(0n);
  }
}
