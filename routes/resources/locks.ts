import { describeLease, type Lease } from "../../src/store/locks.ts";
import { created, NO_CONTENT, ok } from "../http/reply.ts";
import { type Route, route, type RouteGroup } from "../http/route.ts";
import { DEFAULT_LOCK_SECONDS, LockInfo, LockRenewal, LockRequest } from "../schemas/locks.ts";
import { ARRAYS, IMAGES, type Kind, withObject } from "./objects.ts";
import { locationOf } from "./paths.ts";

function describe(lease: Lease) {
  return { id: lease.id, ...describeLease(lease) };
}

function lockRoutes(kind: Kind): Route[] {
  const noun = kind.title.toLowerCase();
  return [
    route({
      method: "POST",
      path: `${kind.path}/locks`,
      id: `lock${kind.title}`,
      summary: `Lock an ${noun}`,
      body: LockRequest,
      result: LockInfo,
      answers: { 201: "The lock, with the id that only this response tells." },
      errors: [409, 423, 507],
      handle: (exchange, { body: { mode, ttlSeconds = DEFAULT_LOCK_SECONDS } }) =>
        withObject(exchange, kind, (object) => {
          const lease = object.acquire(mode, ttlSeconds);
          return created(`${locationOf(object.context, object.kind, object.id)}/locks/${lease.id}`, describe(lease));
        }),
    }),
    route({
      method: "PATCH",
      path: `${kind.path}/locks/{lock}`,
      id: `renew${kind.title}Lock`,
      summary: `Renew a lock on an ${noun}`,
      body: LockRenewal,
      result: LockInfo,
      answers: { 200: "The lock, with its new expiry." },
      handle(exchange, { body: { ttlSeconds = DEFAULT_LOCK_SECONDS } }) {
        const { locks } = kind.find(exchange);
        return ok(describe(locks.renew(locks.get(exchange.parameter("lock")), ttlSeconds)));
      },
    }),
    route({
      method: "DELETE",
      path: `${kind.path}/locks/{lock}`,
      id: `unlock${kind.title}`,
      summary: `Release a lock on an ${noun}`,
      answers: { 204: "It is released." },
      handle(exchange) {
        const { locks } = kind.find(exchange);
        locks.release(locks.get(exchange.parameter("lock")));
        return NO_CONTENT;
      },
    }),
  ];
}

export const locks: RouteGroup = {
  name: "Locks",
  description: "A VPI lock held across requests, until it is released or expires. Its holder sends `VPI-Lock` with " +
    "data requests. A single data request needs none: it locks by itself.",
  routes: [IMAGES, ARRAYS].flatMap(lockRoutes),
};
