import { ServiceError } from "../../src/base/errors.ts";
import type { StoredObject } from "../../src/store/stored_object.ts";
import type { Exchange } from "../http/exchange.ts";
import { WAIT_SECONDS } from "../schemas/data.ts";
import type { Kind } from "./objects.ts";

/** Waits until the object in the path can be read at a revision above `after`, or is gone, or the time is over. */
export async function nextRevision(exchange: Exchange, kind: Kind, after: number, seconds = WAIT_SECONDS) {
  const { context, lockId } = exchange;
  const { id, kind: kindName } = kind.find(exchange);
  function isOver(): boolean {
    const object = context[`${kindName}s`].find(id);
    return !object || (object.revision > after && !isBeingWritten(object, lockId));
  }
  if (isOver()) return;

  const { promise: woken, resolve: wake } = Promise.withResolvers<unknown>();
  const signals = [exchange.interrupted, context.ended];
  using waits = new DisposableStack();
  waits.use(context.changes.subscribe(kindName, id, () => isOver() && wake(true)));
  waits.adopt(setTimeout(wake, seconds * 1000), clearTimeout);
  for (const signal of signals) {
    signal.throwIfAborted();
    signal.addEventListener("abort", wake);
    waits.defer(() => signal.removeEventListener("abort", wake));
  }
  await woken;
  for (const signal of signals) signal.throwIfAborted();
}

/** A writer's unlock is announced as one more change. */
function isBeingWritten(object: StoredObject, lockId: string | undefined): boolean {
  try {
    object.admit("READ", lockId);
    return false;
  } catch (error) {
    return error instanceof ServiceError && error.code === "locked";
  }
}
