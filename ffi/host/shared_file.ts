import { type FileCalls, type FileStatus, sameFile } from "./file_calls.ts";
import { AT_FDCWD, cString, type Libc, O_CREAT_EXCL, O_NOFOLLOW, O_RDWR } from "./libc.ts";

const ENOMEM = 12;

export interface OpenFolder {
  /** -1 once it is closed, so that its files cannot reach whatever gets the number next. */
  fd: number;
  readonly path: string;
  /** The group that may use its files besides their owner. */
  readonly gid: number | undefined;
}

/** A new file, mapped into this process, that another process can map too. Cutting it cannot end this process. */
export class SharedFile implements AsyncDisposable {
  readonly #libc: Libc;
  readonly #calls: FileCalls;
  readonly #folder: OpenFolder;
  /** Undefined once it is unlinked. */
  #name: string | undefined;
  #path = "";
  #cPath = cString("");
  #fd: number;
  #identity: FileStatus | undefined;
  #mapping: Deno.PointerValue = null;

  private constructor(libc: Libc, calls: FileCalls, folder: OpenFolder, readonly bytes: number) {
    this.#libc = libc;
    this.#calls = calls;
    this.#folder = folder;
    this.#name = `.new-${crypto.getRandomValues(new Uint8Array(8)).toHex()}`;
    const fd = libc.open(folder.fd, this.#name, O_RDWR | O_CREAT_EXCL, 0o600);
    this.#fd = libc.check(fd, `create a file in ${folder.path}`);
    this.#identity = calls.status(fd);
  }

  /** It has a name of its own only after {@link publish}. */
  static async create(libc: Libc, calls: FileCalls, folder: OpenFolder, bytes: number): Promise<SharedFile> {
    await using undo = new AsyncDisposableStack();
    const file = undo.use(new SharedFile(libc, calls, folder, bytes));
    if (folder.gid !== undefined) {
      libc.check(libc.symbols.fchown(file.#fd, -1, folder.gid), `give a file in ${folder.path} to group ${folder.gid}`);
      libc.check(libc.symbols.fchmod(file.#fd, 0o660), `share a file in ${folder.path}`);
    }
    const errno = await calls.symbols.host_file_reserve(file.#fd, BigInt(bytes));
    if (errno !== 0) throw libc.error(`reserve ${bytes} bytes in ${folder.path}`, errno);
    file.#mapping = calls.symbols.host_region_new(BigInt(bytes));
    if (!file.#mapping) throw libc.error(`map ${bytes} bytes`, ENOMEM);
    file.remap();
    undo.move();
    return file;
  }

  get path(): string {
    return this.#path;
  }

  /** Takes the name, also from a file that a producer has made there since the last region of that name went. */
  publish(name: string): void {
    const { fd, path } = this.#folder;
    this.#path = `${path}/${name}`;
    this.#cPath = cString(this.#path);
    this.#libc.check(this.#libc.symbols.renameat(fd, cString(this.#name!), fd, cString(name)), `create ${this.#path}`);
    this.#name = name;
  }

  /** The length of the file that is mapped. */
  currentBytes(): number {
    return this.#calls.status(this.#fd)?.bytes ?? 0;
  }

  /** Whether the path now leads to another file. If it leads nowhere, those who have mapped this one still share it. */
  isReplaced(): boolean {
    const named = this.#calls.status(AT_FDCWD, this.#cPath);
    return named !== undefined && !sameFile(named, this.#identity);
  }

  /** Turns to the file that has replaced this one, if that is long enough. Gives its length. */
  follow(): number {
    const libc = this.#libc;
    // Through the folder's descriptor: once the folder is gone, anybody could make one of that name.
    const fd = libc.check(libc.open(this.#folder.fd, this.#name!, O_RDWR | O_NOFOLLOW), `open ${this.#path}`);
    const status = this.#calls.status(fd);
    const fits = status !== undefined && status.bytes >= this.bytes;
    const errno = fits ? this.#calls.symbols.host_region_map(this.#mapping, fd) : 0;
    const taken = fits && errno === 0;
    void this.#calls.symbols.host_region_free(null, taken ? this.#fd : fd);
    if (errno !== 0) throw libc.error(`map ${this.#path}`, errno);
    if (taken) [this.#fd, this.#identity] = [fd, status];
    return status?.bytes ?? 0;
  }

  /** Whether it has not been cut since it was last mapped. After a cut, the memory may be zeros that nobody shares. */
  isWhole(): boolean {
    return this.#calls.symbols.host_region_is_whole(this.#mapping);
  }

  /** Maps it again, at the same address. */
  remap(): void {
    const errno = this.#calls.symbols.host_region_map(this.#mapping, this.#fd);
    if (errno !== 0) throw this.#libc.error(`map a file in ${this.#folder.path}`, errno);
  }

  /** For other modules of `ffi/`. */
  addressAt(offset: number): bigint {
    return this.#calls.symbols.host_region_address(this.#mapping) + BigInt(offset);
  }

  /** Frees its name. The memory stays. */
  unlink(): void {
    if (this.#name !== undefined) this.#libc.symbols.unlinkat(this.#folder.fd, cString(this.#name), 0);
    this.#name = undefined;
  }

  /** Removes it. The memory goes back on another thread, as that takes long for a large file. */
  [Symbol.asyncDispose](): Promise<void> {
    this.unlink();
    const freed = this.#calls.symbols.host_region_free(this.#mapping, this.#fd);
    this.#mapping = null;
    this.#fd = -1;
    return freed;
  }
}
