import { cString, type Libc, O_CREAT_EXCL, O_RDWR } from "./libc.ts";

const PROT_READ_WRITE = 3;
const MAP_SHARED = 1;
const SEEK_END = 2;

export interface OpenFolder {
  readonly fd: number;
  readonly path: string;
  /** The group that may use its files besides their owner. */
  readonly gid: number | undefined;
}

/** A new file, mapped into this process, that another process can map too. Disposing of it removes it. */
export class SharedFile implements Disposable {
  readonly path: string;
  readonly #fd: number;
  readonly #address: bigint;
  readonly #libc: Libc;
  readonly #cleanup: DisposableStack;

  constructor(libc: Libc, folder: OpenFolder, name: string, readonly bytes: number) {
    const { symbols } = libc;
    const length = BigInt(bytes);
    using cleanup = new DisposableStack();
    this.path = `${folder.path}/${name}`;
    this.#libc = libc;

    const fd = this.#fd = libc.check(libc.open(folder.fd, name, O_RDWR | O_CREAT_EXCL, 0o600), `create ${this.path}`);
    cleanup.defer(() => {
      symbols.unlinkat(folder.fd, cString(name), 0);
      symbols.close(fd);
    });
    if (folder.gid !== undefined) {
      libc.check(symbols.fchown(fd, -1, folder.gid), `give ${this.path} to group ${folder.gid}`);
      libc.check(symbols.fchmod(fd, 0o660), `share ${this.path}`);
    }
    // Taking the space now makes a full disk an error here, instead of a SIGBUS at the first write.
    const errno = symbols.posix_fallocate(fd, 0n, length);
    if (errno !== 0) throw libc.error(`reserve ${bytes} bytes in ${folder.path}`, errno);

    const address = this.#address = symbols.mmap(null, length, PROT_READ_WRITE, MAP_SHARED, fd, 0n);
    if (address === -1n) throw libc.error(`map ${this.path}`);
    cleanup.defer(() => void symbols.munmap(address, length));
    this.#cleanup = cleanup.move();
  }

  /** The file's length now. Touching mapped pages beyond it would kill the process. */
  currentBytes(): number {
    return Number(this.#libc.symbols.lseek(this.#fd, 0n, SEEK_END));
  }

  /** For other modules of `ffi/`. */
  addressAt(offset: number): bigint {
    return this.#address + BigInt(offset);
  }

  [Symbol.dispose](): void {
    this.#cleanup.dispose();
  }
}
