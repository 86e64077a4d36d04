import { Counter, Gauge, Histogram, Registry } from "prom-client";
import { namesOf } from "../../ffi/abi/enums.ts";
import { COUNTERS } from "../../src/base/counters.ts";
import type { Service } from "../../src/service.ts";
import { COUNTED } from "../../src/store/quota.ts";

const SECONDS = [0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10];

/** What one service tells Prometheus. No label holds anything that a client chose, so their number is bounded. */
export class Metrics {
  readonly #registry = new Registry();
  readonly #requests;
  readonly #latency;
  readonly #received;
  readonly #sent;
  readonly #operations;

  constructor(service: Service) {
    const named = (name: string, help: string) => ({ name: `vpi_rest_${name}`, help, registers: [this.#registry] });
    const gauge = (name: string, help: string, read: () => number) =>
      new Gauge({
        ...named(name, help),
        collect() {
          this.set(read());
        },
      });

    this.#requests = new Counter({
      ...named("http_requests_total", "Requests answered"),
      labelNames: ["method", "route", "status"],
    });
    this.#latency = new Histogram({
      ...named("http_request_duration_seconds", "Time from a request's head to its response's head"),
      labelNames: ["method", "route"],
      buckets: SECONDS,
    });
    this.#received = new Counter(named("received_bytes_total", "Bytes of request bodies"));
    this.#sent = new Counter(named("sent_bytes_total", "Bytes of response bodies"));
    this.#operations = new Histogram({
      ...named("operation_duration_seconds", "Time that VPI took for an operation or a pipeline"),
      labelNames: ["operation", "backend"],
      buckets: SECONDS,
    });
    new Gauge({
      ...named("objects", "Live contexts besides global, and what they own"),
      labelNames: ["kind"],
      collect() {
        for (const kinds of ["contexts", ...COUNTED] as const) {
          this.set({ kind: kinds.slice(0, -1) }, service.usage[kinds]);
        }
      },
    });
    for (const name of namesOf(COUNTERS)) {
      new Counter({
        ...named(`${name}_total`, COUNTERS[name]),
        collect() {
          this.reset();
          this.inc(service.counters[name]);
        },
      });
    }
    gauge("native_bytes", "Memory of all objects and regions, with padding", () => service.usage.bytes);
    gauge("native_bytes_limit", "The setting --max-memory", () => service.limits.maxMemory);
    gauge("in_flight_bytes", "Memory of uploads, downloads and codecs", () => service.transfers.describe().bytes);
    gauge("pooled_bytes", "Idle buffers kept for the next transfer", () => service.transfers.pool.bytes);
    gauge("resident_memory_bytes", "Resident memory of the process", () => Deno.memoryUsage().rss);
  }

  /** @param route The path's template. */
  answered(method: string, route: string, status: number, milliseconds: number): void {
    this.#requests.inc({ method, route, status });
    this.#latency.observe({ method, route }, milliseconds / 1000);
  }

  received(bytes: number): void {
    this.#received.inc(bytes);
  }

  sent(bytes: number): void {
    this.#sent.inc(bytes);
  }

  ran(operation: string, backend: string, milliseconds: number): void {
    this.#operations.observe({ operation, backend }, milliseconds / 1000);
  }

  async render(): Promise<{ type: string; text: string }> {
    return { type: this.#registry.contentType, text: await this.#registry.metrics() };
  }
}
