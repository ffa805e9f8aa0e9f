import { setTimeout as sleep } from "node:timers/promises";
import type { Docent } from "../docent.js";
import type { RouteHandler, Routes } from "./http.js";

/** A probe gives up after a few seconds, and should hear why. */
const STORE_DEADLINE_MS = 3000;

/** `/healthz` says that the process lives, `/readyz` that it can take messages. Without its models it can: by keywords. */
export function healthRoutes(docent: Docent, isStopping: () => boolean): Routes {
  const ready: RouteHandler = async () => {
    if (isStopping()) return { status: 503, body: { status: "stopping" } };
    const reached = await Promise.race([
      docent.ping().then(
        () => true,
        () => false,
      ),
      sleep(STORE_DEADLINE_MS, false, { ref: false }),
    ]);
    return reached
      ? { body: { status: "ready", models: docent.status().models } }
      : { status: 503, body: { status: "the store does not answer" } };
  };
  return [
    ["get", "/healthz", () => Promise.resolve({ body: { status: "ok", models: docent.status().models } })],
    ["get", "/readyz", ready],
  ];
}
