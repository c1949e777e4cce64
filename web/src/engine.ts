// The page's side of the worker: asking it, stopping it, and starting another after a stop or a crash.

import { byId } from "./dom.ts";
import { fromBase64 } from "./files.ts";
import type { Reply, Tasks } from "./protocol.ts";

/** The bundle of `worker.ts`, which the build puts here. */
declare const WORKER_SCRIPT: string;

/** Why a request got no reply. */
export class Interruption extends Error {
  constructor(readonly reason: "stopped" | "crashed") {
    super(reason);
  }
}

interface Waiter {
  resolve(reply: unknown): void;
  reject(interruption: Interruption): void;
}

/** Unpacks the WebAssembly that the page holds. */
export function loadModule(): Promise<ArrayBuffer> {
  const packed = new Blob([fromBase64(byId("engine").textContent ?? "")]);
  return new Response(packed.stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
}

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));

export class Engine {
  private worker: Worker | undefined;
  /** The worker replies in the order of the requests. */
  private waiters: Waiter[] = [];

  constructor(private readonly module: ArrayBuffer) {}

  /** Rejects with an `Interruption` if the worker is stopped or crashes first. */
  ask<Task extends keyof Tasks>(task: Task, request: Tasks[Task]["request"]): Promise<Reply<Tasks[Task]["answer"]>> {
    this.worker ??= this.start();
    this.worker.postMessage({ task, ...request });
    return new Promise((resolve, reject) => this.waiters.push({ resolve, reject }));
  }

  /** Ends all work. The next request starts a new worker. */
  stop(reason: Interruption["reason"] = "stopped"): void {
    this.worker?.terminate();
    this.worker = undefined;
    for (const waiter of this.waiters.splice(0)) waiter.reject(new Interruption(reason));
  }

  private start(): Worker {
    const worker = new Worker(WORKER_URL);
    // A worker that was stopped may still have an event on its way.
    worker.onmessage = ({ data }): void => {
      if (worker === this.worker) this.waiters.shift()?.resolve(data);
    };
    // After a panic the library's memory cannot be trusted.
    worker.onerror = (event): void => {
      event.preventDefault();
      if (worker === this.worker) this.stop("crashed");
    };
    worker.postMessage(this.module);
    return worker;
  }
}
