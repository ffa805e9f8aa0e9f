import { BlobServiceClient } from "@azure/storage-blob";
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import { TurnStore } from "../../src/conversation/state/turn-store.js";
import { citationsOf, messageIn, personalChat } from "../support/activities.js";
import { startAzurite } from "../support/azure/azurite.js";
import { startEmbeddings } from "../support/azure/embedding-service.js";
import { startLayout } from "../support/azure/layout-service.js";
import { launch } from "../support/azure/processes.js";
import { startSearch } from "../support/azure/search-service.js";
import { KEY } from "../support/azure/stand-in.js";
import { startConnector } from "../support/connector.js";
import { openDocent, testEnvironment } from "../support/docent.js";
import { startDrive } from "../support/drive.js";
import { textPdf } from "../support/pdf.js";
import { bound, scanOf } from "../support/scan.js";

const PATIENCE = { timeout: 400_000, interval: 250 };
const PEOPLE = ["amber", "birch", "coral", "dune", "ember"];
const ROOMS = ["attic", "boiler", "canteen", "dock", "entrance", "foundry", "garage", "hangar", "infirmary", "jetty"];
const FAULTS = [{ status: 429, headers: { "retry-after-ms": "50" } }, { status: 503 }, { status: 429 }];

/** Everyone has files of the same names, and only the secret in each tells whose it is. */
const secretOf = (person, room) => `The password for the ${room} is ${person}${room}.`;

async function fileOf(person, room) {
  const filler = ROOMS.slice(1).map(
    (other, at) => `Crates marked ${other} were counted ${at + 2} times by the night shift.`,
  );
  if (room === "attic") return [`${room}.pdf`, await textPdf([...filler, secretOf(person, room)])];
  const pdf = room === "boiler" && textPdf([secretOf(person, room)]);
  return pdf ? [`${room}.pdf`, await bound([pdf, scanOf(pdf)])] : [`${room}.txt`, secretOf(person, room)];
}

let azurite, storage, search, layout, embeddings, connector, drive;
beforeAll(async () => {
  const starts = [
    startAzurite(),
    startSearch({ lagMs: 200 }),
    startLayout(),
    startEmbeddings(),
    startConnector(),
    startDrive(),
  ];
  [azurite, search, layout, embeddings, connector, drive] = await Promise.all(starts);
  storage = await azurite.proxied();
});
afterAll(() => Promise.all([azurite, search, layout, embeddings, connector, drive].map((service) => service.close())));

describe("two bots and two workers on Azure's services", () => {
  it(
    "index 50 files once each and keep libraries apart, through kills, 429s and 503s",
    { timeout: 540_000 },
    async () => {
      const envOf = (connectionString) =>
        testEnvironment({
          ...{ ...embeddings.env, ...layout.env, DOCENT_SEARCH_ENDPOINT: search.url, DOCENT_SEARCH_KEY: KEY },
          ...{ DOCENT_STORAGE_CONNECTION_STRING: connectionString, DOCENT_PART_PAGES: "4", DOCENT_WORKER_FILES: "4" },
          ...{ DOCENT_LOCAL_MODELS: "off", DOCENT_WORKERS: "off", PORT: "0" },
        });
      for (const service of [search, embeddings]) service.failEvery(23, ...FAULTS);
      layout.fail(/^POST/, ...FAULTS);
      for (const service of [storage.blob, storage.queue, storage.table])
        service.failEvery(97, { status: 503, bytes: "" }, { status: 503, bytes: "", after: true });
      const [bots, workers] = ["serve", "worker"].map((command) =>
        [1, 2].map(() => launch(envOf(storage.connectionString), command)),
      );
      const urls = (await Promise.all([...bots, ...workers].map((docent) => docent.ready()))).map(({ url }) => url);
      // Teams delivers a message again when it gets no 200.
      const deliver = (url, activity) =>
        vi.waitFor(async () => {
          const headers = { "content-type": "application/json" };
          expect(
            (await fetch(`${url}/api/messages`, { method: "POST", headers, body: JSON.stringify(activity) })).status,
          ).toBe(200);
        }, PATIENCE);

      embeddings.gate = new Promise((resolve) => (embeddings.release = resolve));
      const chats = PEOPLE.map(() => personalChat());
      const stalled = drive.hold("jetty.txt", secretOf("amber", "jetty"));
      for (const [at, person] of PEOPLE.entries()) {
        const files = await Promise.all(ROOMS.map((room) => fileOf(person, room)));
        const attachments = files.map(([name, content]) =>
          at === 0 && name === "jetty.txt" ? stalled.attachment : drive.attach(name, content),
        );
        const activity = messageIn(chats[at], undefined, { serviceUrl: connector.serviceUrl, attachments });
        await deliver(urls[at % 2], activity);
        if (at > 0) await deliver(urls[1 - (at % 2)], activity);
      }

      // The first bot dies in a download. The first worker dies with jobs in hand: one alone cannot hold five requests.
      await stalled.requested;
      await vi.waitUntil(() => workers[0].logs().some(({ event }) => event === "job done"), PATIENCE);
      const heldBy = () => embeddings.requests.filter(({ status }) => !status).length;
      await vi.waitUntil(() => heldBy() > 4, PATIENCE);
      await Promise.all([bots[0].kill(), workers[0].kill()]);
      for (const held of [stalled, embeddings]) held.release();

      const observer = await openDocent(envOf(azurite.connectionString));
      const { catalog } = observer.parts.store;
      await vi.waitUntil(async () => (await new TurnStore(observer).pending()).length === 0, {
        ...PATIENCE,
        interval: 1000,
      });
      for (const chat of chats)
        expect(ROOMS.filter((room) => !connector.texts(chat).join().includes(room))).toEqual([]);
      await vi.waitFor(async () => expect(await catalog.unfinished()).toEqual([]), { ...PATIENCE, interval: 1000 });

      const documents = (await catalog.visible(await observer.libraries())).filter(
        ({ library }) => library !== "shared",
      );
      const ofLibraries = search.passages("docent").filter(({ library }) => library !== "shared");
      expect(documents.map(({ state }) => state)).toEqual(Array(50).fill("ready"));
      expect(
        ofLibraries.map(({ document, ordinal, embedder }) => `${document}/${ordinal} ${Boolean(embedder)}`).sort(),
      ).toEqual(
        documents
          .flatMap(({ id, passages }) => Array.from({ length: passages }, (_, ordinal) => `${id}/${ordinal} true`))
          .sort(),
      );
      const secrets = PEOPLE.flatMap((person) => ROOMS.map((room) => secretOf(person, room)));
      expect(
        ofLibraries
          .map(({ body }) => body)
          .filter((body) => body.includes("password"))
          .sort(),
      ).toEqual(secrets.sort());
      const blobs = [];
      for await (const { name } of BlobServiceClient.fromConnectionString(azurite.connectionString)
        .getContainerClient("docent")
        .listBlobsFlat())
        blobs.push(name);
      expect(blobs).toEqual(expect.arrayContaining(documents.map(({ id }) => id)));
      expect(workers[1].logs().some(({ event, attempt }) => event === "job done" && attempt > 1)).toBe(true);
      expect(
        workers.flatMap((worker) => worker.logs()).some(({ event, part }) => event === "job done" && part > 0),
      ).toBe(true);
      for (const service of [search, embeddings, layout, storage.blob, storage.queue, storage.table])
        expect(service.requests.some(({ status }) => status === 503)).toBe(true);

      for (const [at, person] of PEOPLE.entries()) {
        const room = ["jetty", "attic", "boiler", "dock", "garage"][at];
        await deliver(
          urls[1],
          messageIn(chats[at], `What is the password for the ${room}?`, { serviceUrl: connector.serviceUrl }),
        );
        const answer = await connector.message(chats[at], new RegExp(`is ${person}${room}`));
        expect(citationsOf(answer)[0].appearance.name).toContain(room);
        const others = PEOPLE.filter((other) => other !== person).flatMap((other) => ROOMS.map((each) => other + each));
        expect(others.filter((secret) => JSON.stringify(connector.sentTo(chats[at])).includes(secret))).toEqual([]);
      }
      expect(
        (await Promise.all([bots[1], workers[1]].map((docent) => docent.kill("SIGTERM")))).map(({ code }) => code),
      ).toEqual([0, 0]);
    },
  );
});
