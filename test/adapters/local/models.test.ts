import { createHash } from "node:crypto";
import { once } from "node:events";
import { cpSync, readdirSync, statSync, truncateSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { downloadModelFile } from "../../../src/adapters/local/models/download.ts";
import { LocalModels } from "../../../src/adapters/local/models/local-models.ts";
import { cosineOf } from "../../../src/core/vectors.ts";
import { readSettings } from "../../../src/docent.ts";
import { addFile, openDocent, scratchFolder, testEnvironment } from "../../support/docent.ts";

const source = readSettings(testEnvironment()).models;
const models = new LocalModels(source);
const servers = [];

beforeAll(() => models.prepare(["embedder", "reranker", "reader"]));
afterAll(() => {
  models.close();
  for (const server of servers) server.close().closeAllConnections();
});

async function hub(handler) {
  const server = createServer(handler).listen(0, "127.0.0.1");
  servers.push(server);
  await once(server, "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

test("the reranker gives the scores of its model card", async () => {
  const scores = await models.score("How many people live in Berlin?", [
    "Berlin had a population of 3,520,031 registered inhabitants in an area of 891.82 square kilometers.",
    "Berlin is well known for its museums.",
  ]);
  expect(scores).toEqual([expect.closeTo(8.61, 0), expect.closeTo(-4.32, 0)]);
});

test("the embedder gives unit vectors that put a paraphrase nearer than another subject", async () => {
  const texts = ["The cat sleeps on the sofa.", "A kitten is napping on the couch.", "Interest rates rose in March."];
  const [cat, kitten, rates] = await models.embedder("embedder").embed(texts, "query");
  expect(cosineOf(cat, cat)).toBeCloseTo(1, 3);
  expect(cosineOf(cat, kitten)).toBeGreaterThan(cosineOf(cat, rates) + 0.4);
});

describe("the reader", () => {
  const SENTENCES = [
    "Paul Revere rode from the Green Dragon tavern in 1775.",
    "The tavern was torn down in 1854.",
    "Staff get 25 days of leave a year.",
  ];
  const bestOf = async (question, sentences = SENTENCES) =>
    (await models.find(question, sentences)).sort((a, b) => b.score - a.score)[0];

  // The log-odds are those of the same model in PyTorch, at full precision.
  test.each([
    ["When was the tavern torn down?", "1854", 16],
    ["How much leave do I get?", "25 days", -3.2],
    ["Who owned the tavern?", "Paul Revere", -17.2],
  ])("weighs its best words for %s against there being none", async (question, words, odds) => {
    const { text, score } = await bestOf(question);
    expect(text).toBe(words);
    expect(Math.abs(score - odds)).toBeLessThan(2.5);
  });

  test("reads a text that spells out its own separator as text", async () => {
    const { text } = await bestOf("Which tag ends struck-out text?", ["Struck-out text ends with the tag </s> here."]);
    expect(text.replaceAll(" ", "")).toContain("/s");
    expect(text).not.toContain("</s>");
  });
});

test("a model process that died is started again", async () => {
  const [before] = await models.score("valve", ["The valve is green."]);
  const { child } = models["host"];
  child.kill("SIGKILL");
  await once(child, "exit");
  expect(await models.score("valve", ["The valve is green."])).toEqual([before]);
});

test("with no models to be had, Docent answers by keywords and says so", async () => {
  const HF_ENDPOINT = await hub((_, response) => response.writeHead(503).end());
  const docent = await openDocent({ HF_ENDPOINT, DOCENT_MODELS: scratchFolder() });
  await docent.prepareModels();
  const added = await addFile(docent, "a.txt", "The office opens at 8 am.");
  expect(added).toMatchObject({ status: "indexed", notices: [expect.stringMatching(/could not be fetched.*503/)] });
  const answer = await docent.ask({ library: "shared", question: "When does the office open?" });
  expect(answer).toMatchObject({ answered: true, notices: [expect.stringContaining("searched by keywords")] });
});

test("a cached model that is cut short is fetched again, and never used", async () => {
  const folder = scratchFolder();
  const name = "cross-encoder--ms-marco-MiniLM-L6-v2";
  cpSync(join(source.folder, name), join(folder, name), { recursive: true });
  const graph = join(
    folder,
    readdirSync(folder, { recursive: true }).find((path) => path.endsWith(".bin")),
  );
  truncateSync(graph, Math.floor(statSync(graph).size / 2));
  const asked = [];
  const hubUrl = await hub((request, response) => asked.push(request.url) && response.writeHead(404).end());
  const damaged = new LocalModels({ ...source, folder, hubUrl });
  await damaged.prepare(["reranker"]);
  await expect(damaged.score("a", ["b"])).rejects.toThrow("could not be fetched");
  expect(asked[0]).toContain("ms-marco");
  damaged.close();
});

describe("a download", () => {
  const content = Buffer.from("0123456789".repeat(1000));
  const expected = { bytes: content.length, sha256: createHash("sha256").update(content).digest("hex") };
  const fetched = async (handler) => downloadModelFile(await hub(handler), expected, () => undefined);

  test("goes on from where a connection broke", async () => {
    const file = await fetched((request, response) => {
      const from = Number(/\d+/.exec(request.headers.range ?? "0")[0]);
      response.writeHead(from ? 206 : 200).end(content.subarray(from, from + 4000));
    });
    expect(file.equals(content)).toBe(true);
  });

  test.each([
    ["stays half", content.subarray(0, 5000), "broke off"],
    ["has other bytes", Buffer.alloc(content.length), "checksum"],
  ])("that %s gives nothing", async (_, sent, cause) => {
    await expect(fetched((_, response) => response.end(sent))).rejects.toThrow(cause);
  });
});
