/** The TCP socket under a request, for what Deno's server gets wrong with long bodies: see routes/http/long_body.ts. */
import { AT_FDCWD, Libc } from "./libc.ts";

const int = "i32";

// deno-fmt-ignore
const SYMBOLS = {
  getpeername: { parameters: [int, /* address */ "buffer", /* length */ "buffer"], result: int },
  inet_ntop: { parameters: [/* family */ int, /* address */ "buffer", /* text */ "buffer", "u32"], result: "pointer" },
  fcntl: { parameters: [int, /* command */ int, /* argument */ int], result: int },
  dup3: { parameters: [/* from */ int, /* to */ int, /* flags */ int], result: int },
  poll: { parameters: [/* descriptors */ "buffer", /* count */ "usize", /* timeout */ int], result: int },
  ioctl: { parameters: [int, /* request */ "u64", /* result */ "buffer"], result: int },
  getsockopt: { parameters: [int, /* level */ int, /* name */ int, /* value */ "buffer", /* length */ "buffer"], result: int },
  recv: { parameters: [int, /* buffer */ "buffer", /* count */ "usize", /* flags */ int], result: int },
  send: { parameters: [int, /* buffer */ "buffer", /* count */ "usize", /* flags */ int], result: int },
  shutdown: { parameters: [int, /* how */ int], result: int },
} as const;

const [AF_INET, AF_INET6] = [2, 10];
const [MSG_PEEK, MSG_NOSIGNAL] = [2, 0x4000];
const [O_WRONLY, O_CLOEXEC, F_DUPFD_CLOEXEC] = [1, 0o2000000, 1030];
const [SHUT_WR, SHUT_RDWR, EAGAIN, POLLRDHUP] = [1, 2, 11, 0x2000];
const [FIONREAD, IPPROTO_TCP, TCP_INFO] = [0x541bn, 6, 11];
/** Its place in a `struct tcp_info`, in words of 8 bytes. */
const TCP_BYTES_RECEIVED = 16;

export interface Peer {
  readonly hostname: string;
  readonly port: number;
}

export class Connections {
  readonly libc = new Libc();
  readonly symbols = Deno.dlopen("libc.so.6", SYMBOLS).symbols;

  /** Undefined unless exactly one socket of this process has that peer, and there is a descriptor to spare. */
  find({ hostname, port }: Peer): Connection | undefined {
    const plain = (address: string | undefined) => address?.replace(/^::ffff:(?=\d+\.)/, "");
    const [fd, another] = this.libc.list(AT_FDCWD, "/proc/self/fd").map(Number)
      .filter((fd) => plain(this.#peerOf(fd, port)) === plain(hostname));
    const own = fd === undefined || another !== undefined ? -1 : this.symbols.fcntl(fd, F_DUPFD_CLOEXEC, 0);
    return own < 0 ? undefined : new Connection(this, fd!, own);
  }

  /** The address, if the peer has this port. */
  #peerOf(fd: number, port: number): string | undefined {
    const address = new Uint8Array(128), text = new Uint8Array(64);
    if (this.symbols.getpeername(fd, address, Uint32Array.of(address.length)) < 0) return undefined;
    const family = address[0]!;
    if ((family !== AF_INET && family !== AF_INET6) || (address[2]! << 8 | address[3]!) !== port) return undefined;
    this.symbols.inet_ntop(family, address.subarray(family === AF_INET ? 4 : 8), text, text.length);
    return new TextDecoder().decode(text.subarray(0, text.indexOf(0)));
  }
}

/** Dispose of it before the request is answered: until then, Deno keeps its own descriptor open. */
export class Connection implements Disposable {
  readonly #system: Connections;
  readonly #denos: number;
  readonly #own: number;
  /** A `struct pollfd`. */
  readonly #hangUp: Int32Array<ArrayBuffer>;
  #hidden = false;
  #disposed = false;

  constructor(system: Connections, denos: number, own: number) {
    this.#system = system;
    this.#denos = denos;
    this.#own = own;
    this.#hangUp = Int32Array.of(own, POLLRDHUP);
  }

  /** Whether nothing is left in the socket but its end. */
  get atEnd(): boolean {
    const { symbols } = this.#system;
    // Asking first is far cheaper than a peek.
    if (this.#disposed || symbols.poll(this.#hangUp, 1n, 0) === 0) return false;
    return symbols.recv(this.#own, new Uint8Array(1), 1n, MSG_PEEK) === 0;
  }

  /** How many bytes have been read from the socket. Undefined if more came while that was asked. */
  get bytesRead(): number | undefined {
    const { symbols } = this.#system;
    const info = new BigUint64Array(TCP_BYTES_RECEIVED + 1), length = Uint32Array.of(info.byteLength);
    const [before, after] = [Int32Array.of(-1), Int32Array.of(-2)];
    if (this.#disposed) return undefined;
    symbols.ioctl(this.#own, FIONREAD, before);
    const failed = symbols.getsockopt(this.#own, IPPROTO_TCP, TCP_INFO, info, length) < 0;
    symbols.ioctl(this.#own, FIONREAD, after);
    if (failed || length[0]! < info.byteLength || before[0] !== after[0]) return undefined;
    return Number(info[TCP_BYTES_RECEIVED]) - after[0]!;
  }

  /** While it is hidden, Deno's descriptor is one that cannot be read. */
  set hidden(hidden: boolean) {
    if (hidden === this.#hidden || this.#disposed) return;
    const { symbols, libc } = this.#system;
    const file = hidden ? libc.open(AT_FDCWD, "/dev/null", O_WRONLY) : this.#own;
    if (symbols.dup3(file, this.#denos, O_CLOEXEC) >= 0) this.#hidden = hidden;
    if (hidden) libc.symbols.close(file);
  }

  /** How many bytes the socket took without waiting. Throws if the peer has gone. */
  send(bytes: Uint8Array): number {
    const { symbols, libc } = this.#system;
    const count = symbols.send(this.#own, bytes as Uint8Array<ArrayBuffer>, BigInt(bytes.length), MSG_NOSIGNAL);
    const failure = count < 0 ? libc.error("send") : undefined;
    if (failure && failure.errno !== EAGAIN) throw failure;
    return Math.max(count, 0);
  }

  /** Nothing that Deno writes from now on reaches the peer. */
  endSending(): void {
    this.#system.symbols.shutdown(this.#own, SHUT_WR);
  }

  /** Also once this is disposed of. */
  hangUpAfter(milliseconds: number): void {
    const { symbols, libc } = this.#system;
    const fd = symbols.fcntl(this.#own, F_DUPFD_CLOEXEC, 0);
    if (fd < 0) return;
    Deno.unrefTimer(setTimeout(() => {
      symbols.shutdown(fd, SHUT_RDWR);
      libc.symbols.close(fd);
    }, milliseconds));
  }

  [Symbol.dispose](): void {
    this.hidden = false;
    this.#system.libc.symbols.close(this.#own);
    this.#disposed = true;
  }
}
