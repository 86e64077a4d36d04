import { type Backend, BACKENDS } from "../abi/enums.ts";
import { newStruct } from "../abi/layouts.ts";
import { VpiError } from "../errors.ts";
import { ArrayHandle, type ArrayShape } from "../handles/array.ts";
import type { Binding, Flags } from "../handles/binding.ts";
import type { BufferHandle, Mapping } from "../handles/buffer.ts";
import { ImageHandle, type ImageShape } from "../handles/image.ts";
import type { StreamHandle } from "../handles/stream.ts";
import type { Kept } from "./kept.ts";

/** Where one call of an algorithm runs. */
export interface Site {
  readonly stream: StreamHandle;
  readonly backend: Backend;
  readonly kept: Kept;
  /** Is disposed of once all queued work has ended. */
  readonly retired: DisposableStack;
  /** A value that differs from the last one whenever that operand's content may. */
  versionOf(operand: string): unknown;
}

export type Pointer = Deno.PointerObject;
export type Struct = DataView<ArrayBuffer>;

/** What an algorithm's `call` works with. Each method enters the context itself, so a call may `await` between them. */
export class Job<Vpi = unknown> {
  readonly binding: Binding;
  /** As VPI takes it. */
  readonly backend: bigint;

  /** @param vpi The algorithm's own functions. */
  constructor(readonly vpi: Vpi, readonly site: Site) {
    this.binding = site.stream.binding;
    this.backend = BigInt(BACKENDS[site.backend]);
  }

  /** For objects that both the backend and the host use. */
  get flags(): Flags {
    return { backends: ["CPU", this.site.backend] };
  }

  /** Calls a function that returns a status. */
  check(call: () => number): void {
    this.site.stream.context.withContext(() => this.binding.check(call()));
  }

  /** Calls a `vpiSubmit` function. The stream and the backend go before `args`. */
  submit<Args extends unknown[]>(submit: (stream: Pointer, backend: bigint, ...args: Args) => number, ...args: Args) {
    this.site.stream.submit((stream) => submit(stream, this.backend, ...args));
  }

  /** A parameter struct as its `vpiInit` function fills it. */
  defaults(init: (params: Struct) => number): Struct {
    const params = newStruct();
    this.check(() => init(params));
    return params;
  }

  /** Keeps any value with the output, for as long as the sizes, the settings and `version` stay the same. */
  keep<T>(name: string, make: () => T, version?: unknown): T {
    return this.site.kept.get(name, make, version, this.site.retired);
  }

  /** Keeps a VPI object, which `create` writes to its argument. */
  handle(
    name: string,
    create: (out: Struct) => number,
    destroy: (handle: Pointer) => void,
    version?: unknown,
  ): Pointer {
    const { context } = this.site.stream;
    return this.keep(name, () => {
      const pointer = context.withContext(() => this.binding.create(create));
      return { pointer, [Symbol.dispose]: () => context.withContext(() => destroy(pointer)) };
    }, version).pointer;
  }

  payload(create: (out: Struct) => number, version?: unknown): Pointer {
    return this.handle("payload", create, this.binding.require("vpiPayloadDestroy"), version);
  }

  /** Keeps an image of the algorithm's own. Like all that is kept, it must be in the plan's `workingBytes`. */
  image(name: string, shape: ImageShape): ImageHandle {
    return this.keep(name, () => ImageHandle.create(this.site.stream.context, shape, this.flags));
  }

  array(name: string, shape: ArrayShape): ArrayHandle {
    return this.keep(name, () => ArrayHandle.create(this.site.stream.context, shape, this.flags), shape.capacity);
  }

  /** Waits for all that is queued, earlier steps included, and then runs `use` on the object's memory. */
  async onHost<T>(handle: BufferHandle, mode: "READ" | "READ_WRITE", use: (mapping: Mapping) => T | Promise<T>) {
    await this.sync();
    const mapping = handle.lock(mode);
    try {
      return await use(mapping);
    } finally {
      handle.unlock();
    }
  }

  /** Needed before an array's size is read or set. It costs nothing when nothing is queued. */
  sync(): Promise<void> {
    return this.site.stream.sync();
  }

  /** The error for operands whose content does not allow the work. The client gets a 422 with this message. */
  refusal(message: string): Error {
    return new VpiError("VPI_ERROR_INVALID_ARGUMENT", message);
  }
}
