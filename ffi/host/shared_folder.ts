import { FileCalls, sameFile } from "./file_calls.ts";
import type { HostHelper } from "./helper.ts";
import { AT_FDCWD, cString, type Libc, O_DIRECTORY, O_NOFOLLOW, SPARE_DESCRIPTORS } from "./libc.ts";
import { type OpenFolder, SharedFile } from "./shared_file.ts";

const FOLDER_NAME = /^vpi-rest-[0-9a-f]{16}$/;
const LOCK_EXCLUSIVE_NOW = 2 | 4;

/**
 * The folder of one service's shared files, made when the first is needed, and again if it has gone.
 *
 * Its owner holds a flock on it, which the kernel drops however the process ends. A folder that can be locked is
 * therefore a dead service's, even across containers, where process ids say nothing.
 */
export class SharedFolder implements Disposable {
  readonly #libc: Libc;
  readonly #calls: FileCalls;
  readonly #parent: string;
  readonly #gid: number | undefined;
  #folder: OpenFolder | undefined;

  constructor(libc: Libc, helper: HostHelper, parent: string, gid?: number) {
    this.#calls = new FileCalls(helper);
    this.#libc = libc;
    this.#parent = (parent.startsWith("/") ? parent : `${Deno.cwd()}/${parent}`).replace(/\/+$/, "");
    this.#gid = gid;
  }

  /** Removes what killed services left behind, and returns the paths. */
  sweep(): string[] {
    const names = this.#libc.list(AT_FDCWD, `${this.#parent}/`).filter((name) => FOLDER_NAME.test(name));
    return names.map((name) => `${this.#parent}/${name}`).filter((path) => {
      const fd = this.#lock(path);
      return fd >= 0 && this.#remove(fd, path);
    });
  }

  createFile(bytes: number): Promise<SharedFile> {
    this.#libc.reserveDescriptors(SPARE_DESCRIPTORS)[Symbol.dispose]();
    if (this.#folder && !this.#isInPlace(this.#folder)) this[Symbol.dispose]();
    return SharedFile.create(this.#libc, this.#calls, this.#folder ??= this.#create(), bytes);
  }

  /** A cleaner of temporary files may have removed it, as systemd does at a user's last logout. */
  #isInPlace({ fd, path }: OpenFolder): boolean {
    return sameFile(this.#calls.status(fd), this.#calls.status(AT_FDCWD, cString(path)));
  }

  #create(): OpenFolder {
    const libc = this.#libc;
    const path = `${this.#parent}/vpi-rest-${crypto.getRandomValues(new Uint8Array(8)).toHex()}`;
    // It gets its real name once it is locked, so that a service starting meanwhile cannot sweep it.
    const draft = `${path}.new`;
    libc.check(libc.symbols.mkdir(cString(draft), 0o700), `create a folder in ${this.#parent}`);
    const fd = this.#lock(draft);
    try {
      libc.check(fd, `lock ${draft}`);
      if (this.#gid !== undefined) {
        libc.check(libc.symbols.fchown(fd, -1, this.#gid), `give ${path} to group ${this.#gid}`);
        libc.check(libc.symbols.fchmod(fd, 0o750), `share ${path}`);
      }
      libc.check(libc.symbols.renameat(AT_FDCWD, cString(draft), AT_FDCWD, cString(path)), `create ${path}`);
      return { fd, path, gid: this.#gid };
    } catch (error) {
      this.#remove(fd, draft);
      throw error;
    }
  }

  /** A descriptor that holds the folder's lock, or -1. Links are never followed. */
  #lock(path: string): number {
    const fd = this.#libc.open(AT_FDCWD, path, O_DIRECTORY | O_NOFOLLOW);
    if (fd < 0 || this.#libc.symbols.flock(fd, LOCK_EXCLUSIVE_NOW) === 0) return fd;
    this.#libc.symbols.close(fd);
    return -1;
  }

  #remove(fd: number, path: string): boolean {
    const { symbols } = this.#libc;
    for (const name of this.#libc.list(fd, ".")) symbols.unlinkat(fd, cString(name), 0);
    const removed = symbols.rmdir(cString(path)) === 0;
    symbols.close(fd);
    return removed;
  }

  [Symbol.dispose](): void {
    if (!this.#folder) return;
    this.#remove(this.#folder.fd, this.#folder.path);
    this.#folder.fd = -1;
    this.#folder = undefined;
  }
}
