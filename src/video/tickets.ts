import type { ObjectKind } from "../store/changes.ts";
import type { Context } from "../store/context.ts";

/** Secrets that each let their bearer read one object of a context, until they expire or the object is deleted. */
export class Tickets {
  readonly #context: Context;
  readonly #tickets = new Map<string, { kind: ObjectKind; id: string; expires: number }>();

  constructor(context: Context) {
    this.#context = context;
  }

  issue(kind: ObjectKind, id: string, ttlSeconds: number): { ticket: string; expiresAt: string } {
    const context = this.#context;
    const ticket = crypto.getRandomValues(new Uint8Array(24)).toHex();
    const parts = new DisposableStack();
    parts.use(context.claim("tickets"));
    const owned = context.own(parts);
    const revoke = () => owned[Symbol.dispose]();
    parts.use(context.platform.clock.after(ttlSeconds * 1000, "ending a ticket", revoke));
    parts.use(context.changes.subscribe(kind, id, () => context[`${kind}s`].find(id) ?? revoke()));
    parts.defer(() => void this.#tickets.delete(ticket));
    const expires = Date.now() + ttlSeconds * 1000;
    this.#tickets.set(ticket, { kind, id, expires });
    return { ticket, expiresAt: new Date(expires).toISOString() };
  }

  admits(ticket: string, kind: ObjectKind, id: string): boolean {
    const found = this.#tickets.get(ticket);
    return found?.kind === kind && found.id === id && Date.now() < found.expires;
  }
}
