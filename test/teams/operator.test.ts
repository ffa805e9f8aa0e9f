import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, onTestFinished, test, vi } from "vitest";
import { MAIN } from "../support/cli.js";
import { channelThread, personalChat } from "../support/activities.js";
import { PATIENCE } from "../support/connector.js";
import { scratchFolder, testEnvironment } from "../support/docent.js";
import { APP_ID } from "../support/microsoft.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const teams = useTeams({ env: NO_MODELS });
const PORTER = "Who is the night porter?";
const NOTE = "The night porter is Ingrid Halvorsen.";

const docent = (args, env = {}) =>
  new Promise((resolve) =>
    execFile(process.execPath, [MAIN, ...args], { env: { ...teams.bot.env, ...env } }, (error, out, complaint) =>
      resolve({ code: error?.code ?? 0, out, complaint }),
    ),
  );
const linesOf = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
const filesIn = (path) => unzipSync(readFileSync(path));
const jsonOf = (bytes) => JSON.parse(Buffer.from(bytes));

/** Presses a thumb under the last message of a chat. */
const rate = (chat, reaction, feedbackText, replyToId = teams.connector.sentTo(chat).at(-1).id) =>
  teams.raise(chat, "invoke", {
    name: "message/submitAction",
    replyToId,
    value: { actionName: "feedback", actionValue: { reaction, feedback: JSON.stringify({ feedbackText }) } },
  });

test("docent feedback lists ratings with their questions, and what went unanswered, most missed first", async () => {
  const chat = personalChat();
  await teams.attach(chat, PORTER, ["porter.txt", NOTE]);
  const answer = teams.connector.sentTo(chat).at(-1).id;
  expect(await rate(chat, "like", "")).toEqual({});
  await rate(chat, "dislike", "She left in May.");
  await rate(personalChat(), "like", "", answer);
  for (const question of ["Where do zebras sleep?", "where do zebras sleep", "Which volcano erupted?"])
    await teams.exchange(chat, question);

  const entries = linesOf((await docent(["feedback", "--json"])).out);
  expect(entries.map(({ kind }) => kind)).toEqual(["dislike", "unanswered", "unanswered", "unanswered", "like"]);
  expect(entries[0]).toMatchObject({
    question: PORTER,
    comment: "She left in May.",
    sources: ["porter.txt"],
    user: chat.user.aadObjectId,
  });
  expect(entries[4]).not.toHaveProperty("question");
  expect((await docent(["feedback"])).out).toMatch(
    /Thumbs down \(1\)[^]*She left in May[^]*zebras sleep\?? {2}\(2 times\)[^]*volcano/,
  );
});

test("one user's data is exported whole and erased whole, and nobody else's", async () => {
  const [own, other] = [personalChat(), personalChat()];
  const user = own.user.aadObjectId;
  const channel = channelThread(own.user);
  await teams.attach(own, PORTER, ["mine.txt", NOTE]);
  await rate(own, "like", "Good.", null);
  await teams.attach(own, "", ["broken.pdf", "%PDF-1.7 and no more"]);
  await teams.attach(channel, "<at>Docent</at> Where is my pelican?", ["ours.txt", "The lift is new."]);
  await teams.attach(other, PORTER, ["theirs.txt", "The night porter is Omar."]);

  const path = join(scratchFolder(), "user.zip");
  expect((await docent(["export-user", user.toUpperCase(), "--out", path])).code).toBe(0);
  const files = filesIn(path);
  expect(Object.keys(files)).toEqual(["data.json", "files/mine.txt"]);
  expect(Buffer.from(files["files/mine.txt"]).toString()).toBe(NOTE);
  const data = jsonOf(files["data.json"]);
  expect(data).toMatchObject({ givenToGroups: [{ file: "ours.txt" }], history: [{ question: PORTER }] });
  expect(data.notAdded).toMatchObject([{ file: "broken.pdf", error: expect.stringContaining("cut short") }]);
  expect(data.questions.map(({ question }) => question).sort()).toEqual(["Where is my pelican?", PORTER]);
  expect(data.feedback.map(({ kind }) => kind).sort()).toEqual(["like", "unanswered"]);

  expect(linesOf((await docent(["erase-user", user, "--json"])).out)).toMatchObject([
    { files: 1, given: [{ file: "ours.txt" }] },
  ]);
  const kept = JSON.stringify([await teams.bot.docent.records.list(""), await teams.bot.docent.libraries()]);
  expect(kept).not.toMatch(new RegExp(`${user}|pelican|mine\\.txt`));
  expect((await teams.exchange(other, PORTER)).text).toContain("Omar");
  expect((await teams.exchange(channel, "<at>Docent</at> Is the lift new?")).text).toContain("ours.txt");
});

test("docent remove leaves no record of a file that came through the bot", async () => {
  const chat = personalChat();
  await teams.attach(chat, "", ["walrus.txt", NOTE]);
  const library = (await teams.bot.docent.libraries()).find((name) => name.includes(chat.user.aadObjectId));
  const kept = async () =>
    JSON.stringify([await teams.bot.docent.records.list(""), await teams.bot.docent.list(library)]);
  expect(await kept()).toContain("walrus");
  expect((await docent(["remove", "walrus.txt", "--scope", library])).code).toBe(0);
  expect(await kept()).not.toContain("walrus");
});

test("with DOCENT_FEEDBACK_DAYS=0 no rating and no unanswered question is kept", async () => {
  await teams.restart({ DOCENT_FEEDBACK_DAYS: "0", DOCENT_DATA: scratchFolder() });
  const chat = personalChat();
  await teams.attach(chat, "Where do zebras sleep?", ["porter.txt", NOTE]);
  await rate(chat, "dislike", "No.");
  expect(await teams.bot.docent.records.list("bot/feedback/")).toEqual([]);
});

const BOT = { MicrosoftAppId: APP_ID, DOCENT_PUBLIC_URL: "https://docent.example/" };

test("docent package needs no credential, leaves no placeholder, and asks to read messages only for Graph", async () => {
  const out = join(scratchFolder(), "app.zip");
  expect((await docent(["package", "--out", out], BOT)).code).toBe(0);
  const files = filesIn(out);
  expect(Object.keys(files).sort()).toEqual(["color.png", "manifest.json", "outline.png"]);
  expect(Buffer.from(files["manifest.json"]).toString()).not.toMatch(/\{\{|authorization/);
  expect(jsonOf(files["manifest.json"])).toMatchObject({
    id: APP_ID,
    bots: [{ botId: APP_ID }],
    validDomains: ["docent.example"],
    developer: { privacyUrl: "https://docent.example/about" },
  });

  expect((await docent(["package", "--out", out, "--name", 'HR "Docent"'], { ...BOT, DOCENT_GRAPH: "on" })).code).toBe(
    0,
  );
  const { name, authorization, webApplicationInfo } = jsonOf(filesIn(out)["manifest.json"]);
  expect([name.short, authorization.permissions.resourceSpecific.length, webApplicationInfo.id]).toEqual([
    'HR "Docent"',
    2,
    APP_ID,
  ]);
});

test.each([
  [[], { MicrosoftAppId: "" }, "Set MicrosoftAppId"],
  [["--app-id", "my-bot"], {}, "must be a GUID"],
  [["--url", "http://docent.example"], {}, "must start with https://"],
  [["--name", "x".repeat(31)], {}, "/name/short must NOT have more than 30"],
])("docent package %o with %o says what is wrong", async (flags, env, words) => {
  const { code, complaint } = await docent(["package", "--out", join(scratchFolder(), "app.zip"), ...flags], {
    ...BOT,
    ...env,
  });
  expect([code, complaint]).toEqual([1, expect.stringContaining(words)]);
});

test("report 17: serve starts with no warning, logs JSON with a request id, leaves reading to others, and stops cleanly", async () => {
  const env = testEnvironment({ ...NO_MODELS, PORT: "0" });
  const child = spawn(process.execPath, [MAIN, "serve", "--no-workers", "--json"], { env });
  onTestFinished(() => void child.kill("SIGKILL"));
  let log = "";
  child.stderr.on("data", (text) => (log += text));
  const { url } = JSON.parse((await once(child.stdout, "data"))[0]);
  const post = (activity) =>
    fetch(`${url}/api/messages`, {
      method: "POST",
      headers: { "x-request-id": "request-1" },
      body: JSON.stringify(activity),
    });

  const chat = personalChat();
  await post(teams.activity(chat, PORTER, { attachments: [teams.drive.attach("porter.txt", NOTE)] }));
  await teams.connector.message(chat, /^Reading porter/);
  await post(teams.activity(personalChat(), "thanks"));
  await vi.waitFor(() => expect(log).toContain("turn finished"), PATIENCE);
  child.kill("SIGTERM");
  expect(await once(child, "close")).toEqual([0, null]);
  expect(
    linesOf(log)
      .filter(({ request }) => request === "request-1")
      .map(({ event }) => event),
  ).toEqual(expect.arrayContaining(["request", "turn finished"]));
  expect(teams.connector.texts(chat)).toEqual(["Reading porter.txt…"]);

  await teams.restart({ DOCENT_DATA: env.DOCENT_DATA });
  await teams.bot.idle();
  expect(teams.connector.texts(chat)).toEqual(["porter.txt is ready.", expect.stringContaining("Ingrid")]);
});
