// Tesseract's thread, without the remarks on each picture that its libraries write to the console.
import { createRequire } from "node:module";
import { parentPort } from "node:worker_threads";

console.log = console.warn = console.error = () => undefined;

if (parentPort) {
  const post = parentPort.postMessage.bind(parentPort);
  // After a failed start, tesseract.js gives no handle with which to end its thread, and sends a second reply that
  // crashes the caller. So the thread ends itself after the first.
  parentPort.postMessage = (message: { status?: string; action?: string }) => {
    post(message);
    if (message.status === "reject" && message.action !== "recognize") process.exit();
  };
}

createRequire(import.meta.url)("tesseract.js/src/worker-script/node/index.js");
