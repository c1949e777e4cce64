// Runs the library away from the page. Its first message is the WebAssembly, and each later one a request.
// A panic throws, which the page sees as an error of the worker.

import { initSync, reply } from "../generated/engine.js";

self.onmessage = ({ data: module }: MessageEvent<ArrayBuffer>): void => {
  initSync({ module });
  self.onmessage = ({ data: request }: MessageEvent<unknown>): void => self.postMessage(reply(request));
};
