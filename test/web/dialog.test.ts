import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { libraryOf } from "../../src/teams/origin.js";
import { cardOf, channelThread, groupChat, linesOn, messageIn, newUser, personalChat } from "../support/activities.js";
import { describeWithBrowser, launchBrowser, watchedPage } from "../support/browser.js";
import { PATIENCE, wordsOf } from "../support/connector.js";
import { addFile } from "../support/docent.js";
import { pdfOf } from "../support/served.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

// One message a file would be refused from the ninth on.
const teams = useTeams({ env: { ...NO_MODELS, DOCENT_MESSAGES_PER_MINUTE: "8" } });
const NOTE = "The night porter is Ingrid Halvorsen.";

afterEach(() => vi.useRealTimers());

const later = (ms) => vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + ms, shouldAdvanceTime: true });
const statusOf = async (url, init) => (await fetch(url, init)).status;
const libraryIn = (chat) => libraryOf(messageIn(chat));

describe("Add files", () => {
  const upload = (dialog, name, body) => fetch(`${dialog}&name=${encodeURIComponent(name)}`, { method: "POST", body });
  const announce = (...receipts) =>
    statusOf(`${teams.bot.url}/uploaded`, { method: "POST", body: JSON.stringify({ receipts }) });
  const receiptFor = async (...file) => (await (await upload(...file)).json()).receipt;

  test.each([
    "Summarise the attached file",
    "what does this document say about leave?",
    "Here's the report, what is the total?",
    "Was steht in der angehängten Datei?",
    "https://contoso.sharepoint.com/:b:/s/hr/Eabc",
  ])("report 1: is offered in a channel for “%s”, with no answer from another file", async (text) => {
    const chat = channelThread();
    await addFile(teams.bot.docent, "old.txt", "The total of the report on leave is 12.", libraryIn(chat));
    const reply = await teams.exchange(chat, `<at>Docent</at> ${text}`);
    expect(teams.connector.texts(chat)).toEqual([
      expect.stringMatching(/I can't see the file|Ich sehe die gemeinte Datei nicht/),
    ]);
    expect(cardOf(reply).actions).toMatchObject([{ data: { msteams: { type: "task/fetch" } } }]);
  });

  test.each([
    ["Which conditions are attached to the loan?", false],
    ["What is the attachment size limit?", false],
    ["Does an invoice above $500 need approval?", false],
    ["What is the total in old.pdf?", true],
  ])("“%s” is searched for, and the button follows: %s", async (text, offered) => {
    const chat = groupChat();
    await addFile(teams.bot.docent, "old.txt", "The total is 12.", libraryIn(chat));
    await teams.exchange(chat, `<at>Docent</at> ${text}`);
    expect(teams.connector.sentTo(chat).map(({ activity }) => Boolean(cardOf(activity)))).toEqual(
      offered ? [false, true] : [false],
    );
  });

  test("puts a batch in the channel's library, tells the thread once, and then “this file” is understood", async () => {
    const chat = channelThread();
    const dialog = await teams.dialog(chat);
    const receipts = [await receiptFor(dialog, "../porter.txt", NOTE), await receiptFor(dialog, "empty.txt", "")];
    const foreign = await receiptFor(await teams.dialog(personalChat()), "private.txt", "Mine.");
    for (let times = 0; times < 2; times++) expect(await announce(...receipts, foreign)).toBe(200);
    await teams.bot.idle();
    expect(teams.connector.texts(chat)).toEqual([
      expect.stringMatching(
        /^1 of 2 files could not be added\. I couldn't read empty\.txt\..* porter\.txt is ready\.$/,
      ),
    ]);
    expect(
      wordsOf(
        await teams.exchange({ ...chat, user: newUser() }, "<at>Docent</at> Who is the night porter in these files?"),
      ),
    ).toContain("Ingrid");
  });

  test("refuses another kind of file, a forged link or receipt, and a link after 15 minutes", async () => {
    const chat = groupChat();
    const dialog = await teams.dialog(chat);
    const refused = await upload(dialog, "setup.exe", "MZ");
    expect([refused.status, (await refused.json()).error]).toEqual([422, expect.stringContaining("another kind")]);
    expect((await upload(dialog.slice(0, -3), "a.txt", "Words.")).status).toBe(403);
    expect(await announce(new URL(dialog).searchParams.get("t"))).toBe(403);
    later(16 * 60_000);
    expect([await statusOf(dialog), (await upload(dialog, "a.txt", "Words.")).status]).toEqual([410, 410]);
    expect(await teams.bot.docent.list(libraryIn(chat))).toEqual([]);
  });
});

describeWithBrowser("the upload dialog", () => {
  let browser, page, faults, chat;

  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());
  beforeEach(async () => {
    ({ page, faults } = await watchedPage(browser, () => teams.bot.url));
    chat = channelThread();
    await page.goto(await teams.dialog(chat));
  });
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  async function choose(...files) {
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Choose files" }).press("Enter");
    await (
      await chooser
    ).setFiles(files.map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })));
  }
  const rows = () => page.getByRole("listitem").allInnerTexts();
  async function cards() {
    await page.getByRole("button", { name: "Done" }).waitFor();
    await teams.bot.idle();
    return teams.connector.sentTo(chat).map(({ activity }) => linesOn(cardOf(activity)).join(" "));
  }

  test("puts failures first and counts them, and calls a file ready only when it has been read", async () => {
    const halfBlank = await pdfOf([NOTE], []);
    await choose(["lift.md", "The lift is new."], ["rota.pdf", halfBlank], ["<b>setup.exe", "MZ"], ["empty.txt", ""]);
    await page.getByText("2 of 4 files could not be added. Ready: 2 of 4.").waitFor();
    expect(await rows()).toEqual([
      expect.stringMatching(/^<b>setup\.exe\s+I read .* another kind/),
      expect.stringMatching(/^empty\.txt\s+.*empty/),
      expect.stringMatching(/^rota\.pdf\s+Ready\s+No text .*page 2/),
      expect.stringMatching(/^lift\.md\s+Ready$/),
    ]);
    expect(await cards()).toEqual([
      expect.stringMatching(/^2 of 4 files could not be added\..*setup\.exe.*empty\.txt.*rota\.pdf.*page 2.*lift\.md/),
    ]);
  });

  test("takes seventy files on one card, and then a question about them", async () => {
    await choose(...Array.from({ length: 70 }, (_, at) => [`${at}.txt`, at === 69 ? NOTE : `Locker ${at} is free.`]));
    await page.getByText("Ready: 70 of 70.").waitFor();
    expect(await cards()).toEqual([expect.stringMatching(/^Ready: 70 of 70\..* And 60 more\./)]);
    expect((await teams.exchange(chat, "<at>Docent</at> Who is the night porter?")).text).toContain("Ingrid");
  });

  test("names a cut network, and sends only what is missing at the retry", async () => {
    await page.route(/name=b\.txt/, (route) => route.abort("internetdisconnected"), { times: 1 });
    await choose(["a.txt", "Alpha."], ["b.txt", "Beta."], ["c.txt", "Gamma."]);
    await page.getByRole("alert").getByText("connection was cut").waitFor();
    await page.getByText("2 of 3 files could not be added.").waitFor();
    expect((await rows())[0]).toMatch(/^b\.txt\s+The network connection was cut/);
    await page.getByRole("button", { name: "Try again" }).click();
    await page.getByText("Ready: 3 of 3.").waitFor();
    expect(await page.getByRole("alert").innerText()).toBe("");
    expect(await cards()).toEqual([
      expect.stringMatching(/^✓ a\.txt is ready\. ✓ b\.txt is ready\. ✓ c\.txt is ready\./),
    ]);
  });

  test("tells the thread of a file that never arrived, and “this” is then no other file", async () => {
    await addFile(teams.bot.docent, "old.txt", NOTE, libraryIn(chat));
    await page.route(/name=new\.txt$/, (route) => route.abort());
    await choose(["new.txt", "Words."]);
    await page.getByRole("button", { name: "Done" }).click();
    await vi.waitFor(
      () => expect(teams.connector.texts(chat).join()).toMatch(/new\.txt.*connection was cut/),
      PATIENCE,
    );
    expect(wordsOf(await teams.exchange(chat, "<at>Docent</at> summarise this"))).toContain("I couldn't read new.txt");
  });
});
