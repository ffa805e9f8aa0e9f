// Runs before each file of the quick project. It gives the file an empty model cache, and a hub that has nothing.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect } from "vitest";
import { startLoopback } from "./connector.js";

const hub = await startLoopback((request, response, reply) => reply(404, {}));
const cache = mkdtempSync(join(tmpdir(), "docent-no-models-"));
Object.assign(process.env, { DOCENT_MODELS: cache, HF_ENDPOINT: hub.url });

afterAll(async () => {
  await hub.close();
  rmSync(cache, { recursive: true, force: true });
  const advice =
    'A quick test asked for a model. Set DOCENT_LOCAL_MODELS to "off", or call prepareModels if it needs one';
  expect(
    hub.requests.map(({ url }) => url),
    advice,
  ).toEqual([]);
});
