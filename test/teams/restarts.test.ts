import { spawn } from "node:child_process";
import { once } from "node:events";
import { expect, onTestFinished, test, vi } from "vitest";
import { TurnStore } from "../../src/conversation/state/turn-store.js";
import { personalChat } from "../support/activities.js";
import { PATIENCE } from "../support/connector.js";
import { openDocent } from "../support/docent.js";
import { serve } from "../support/served.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const teams = useTeams({ env: NO_MODELS });
const NOTE = "The night porter is called Ingrid Halvorsen.";
const QUESTION = "What is the night porter called?";
const WHOLE_REPLY = [/is ready/, /Ingrid Halvorsen/].map((pattern) => expect.stringMatching(pattern));

test("report 9: a redelivered activity is answered once: at the same moment, by a second server, and after a restart", async () => {
  const chat = personalChat();
  const second = await serve(teams.bot.env);
  onTestFinished(second.close);
  const activity = teams.activity(chat, QUESTION, { attachments: [teams.drive.attach("porter.txt", NOTE)] });
  const responses = await Promise.all([teams.bot, second, teams.bot, second].map((bot) => bot.post(activity)));
  expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  await teams.bot.idle();

  await teams.restart();
  expect((await teams.bot.post(activity)).status).toBe(200);
  await teams.bot.idle();
  expect(teams.connector.texts(chat)).toEqual(WHOLE_REPLY);
});

test("a download that a restart cut short is made again, and the question behind it still waits for it", async () => {
  const chat = personalChat();
  const slow = teams.drive.hold("porter.txt", NOTE);
  await teams.send(chat, undefined, { attachments: [slow.attachment] });
  await teams.send(chat, QUESTION);
  await slow.requested;
  await teams.restart();
  slow.release();
  await teams.bot.idle();
  expect(teams.connector.texts(chat).filter((text) => !text.includes("still reading"))).toEqual(WHOLE_REPLY);
});

/** The built server, in which reading never ends. */
const STUCK_SERVER = `
  import { Docent } from "./dist/docent.js";
  import { readServerSettings } from "./dist/settings.js";
  import { startServer } from "./dist/web/server.js";
  const docent = await Docent.open();
  docent.waitUntilIndexed = () => new Promise(() => console.log("reading"));
  console.log((await startServer({ docent, settings: readServerSettings({ PORT: "0" }), log() {} })).url);`;

test("a file accepted by a process that is then killed is reported and answered from, with no second download", async () => {
  await teams.bot.close();
  const child = spawn(process.execPath, ["--input-type=module", "-e", STUCK_SERVER], { env: teams.bot.env });
  onTestFinished(() => void child.kill("SIGKILL"));
  let complaints = "";
  child.stderr.on("data", (text) => (complaints += text));
  const [url] = await once(child.stdout, "data");

  const chat = personalChat();
  const activity = teams.activity(chat, QUESTION, { attachments: [teams.drive.attach("porter.txt", NOTE)] });
  const reading = once(child.stdout, "data");
  await fetch(`${String(url).trim()}/api/messages`, { method: "POST", body: JSON.stringify(activity) });
  await reading;
  const observer = await openDocent(teams.bot.env);
  await vi.waitFor(
    async () => expect((await new TurnStore(observer).pending())[0].said.progress).toBeDefined(),
    PATIENCE,
  );
  child.kill("SIGKILL");
  await once(child, "close");
  expect(complaints).toBe("");

  const downloads = teams.drive.requests.length;
  await teams.restart();
  expect(JSON.stringify(await teams.bot.docent.records.list(""))).not.toContain("SECRET");
  await teams.bot.idle();
  expect(teams.connector.texts(chat)).toEqual(WHOLE_REPLY);
  expect(teams.drive.requests).toHaveLength(downloads);
});
