import { ServiceError } from "../../../src/base/errors.ts";
import type { Watch } from "../../../src/transfer/budget.ts";
import type { Exchange } from "../exchange.ts";

/** Only so much counts as progress: fewer wake-ups are quicker, and a client that trickles has stalled. */
export const STEP_BYTES = 256 * 1024;

/** Refuses an upload whose sender makes no progress. */
export class Stall implements Disposable {
  readonly #exchange: Exchange;
  #watch: Watch | undefined;
  #reject: ((error: ServiceError) => void) | undefined;
  #bytes = 0;

  constructor(exchange: Exchange) {
    this.#exchange = exchange;
  }

  during<T>(reading: Promise<T>): Promise<T> {
    const { service, transfer } = this.#exchange;
    this.#watch ??= service.transfers.watch(transfer, (seconds) => {
      const message = `The upload made no progress for ${seconds} seconds. Send it again`;
      this.#reject?.(new ServiceError("upload_timeout", message));
    });
    return new Promise((resolve, reject) => {
      this.#reject = reject;
      reading.then(resolve, (cause) => reject(cutOff(cause)));
    });
  }

  /** Before a wait that is not the sender's fault. */
  pause(): void {
    this.#watch?.[Symbol.dispose]();
    this.#watch = undefined;
  }

  received(bytes: number): void {
    if ((this.#bytes += bytes) < STEP_BYTES) return;
    this.#bytes = 0;
    this.#watch?.progress();
  }

  [Symbol.dispose](): void {
    this.pause();
  }
}

export function cutOff(cause?: unknown): ServiceError {
  return new ServiceError("malformed_body", "The upload broke off before its end. Send it again", { cause });
}
