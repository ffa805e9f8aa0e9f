import { readFileSync } from "node:fs";
import sharp from "sharp";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { describeWithBrowser, launchBrowser, watchedPage } from "../support/browser.js";
import { addFile, testEnvironment } from "../support/docent.js";
import { answerOf, LAID_OUT } from "../support/laid-out.js";
import { handbookPdf, serve } from "../support/served.js";
import { describeWithSharedData, sharedFile } from "../support/shared-data.js";
import { NO_MODELS } from "../support/teams.js";

const HOLIDAY = "How many days of paid holiday does an employee get?";

describeWithBrowser("the chat page", () => {
  let browser, bot, page, faults;

  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());
  beforeEach(async ({ task }) => {
    bot = await serve(testEnvironment(task.suite.name === "the chat page" ? NO_MODELS : {}));
    ({ page, faults } = await watchedPage(browser, () => bot.url));
    await page.goto(bot.url);
    await fileRow("Docent manual.md").waitFor();
  });
  afterEach(async () => {
    await page.close();
    await bot.close();
    expect(faults).toEqual([]);
  });

  const fileRow = (name) => page.locator("#files li", { hasText: name });
  const said = (text) => page.getByRole("log").getByText(text).first().waitFor();

  /** Does something that asks, and returns the text of the answer. */
  async function answerTo(asking) {
    const before = await page.locator(".answer").count();
    await asking();
    return page.locator(".answer").nth(before).innerText();
  }
  const type = (question) =>
    page
      .getByLabel("Your question")
      .fill(question)
      .then(() => page.keyboard.press("Enter"));
  const ask = (question) => answerTo(() => type(question));

  async function drop(...files) {
    const encoded = files.map(([name, content]) => [name, [...Buffer.from(content)]]);
    const dataTransfer = await page.evaluateHandle((files) => {
      const transfer = new DataTransfer();
      for (const [name, bytes] of files) transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    }, encoded);
    await page.dispatchEvent("main", "dragenter", { dataTransfer });
    expect(await page.getByText("Drop to add").isVisible()).toBe(true);
    await page.dispatchEvent("main", "drop", { dataTransfer });
  }
  const add = (...files) => drop(...files).then(() => page.keyboard.press("Enter"));
  const waiting = () => page.getByRole("list", { name: "Files to send" }).getByRole("listitem").allInnerTexts();
  const asked = () => page.locator(".bubble").allInnerTexts();

  describe("with the local models", () => {
    test("answers its three questions from the manual, which is not in the shared library", async () => {
      for (const [name, words] of [
        ["How do I add a file?", /Attach the file/],
        ["Which kinds of files can Docent read?", /PDF, Word/],
        ["Who can see my files?", /Anyone who opens .* on this computer/],
      ]) {
        const answer = await answerTo(() => page.getByRole("button", { name }).dblclick());
        expect(answer).toMatch(words);
        expect(answer).toContain("Docent manual.md");
      }
      expect(await asked()).toHaveLength(3);
      expect(await bot.docent.list("shared")).toEqual([]);
      await type("Who can see my salary?");
      await said("no files here yet");
    });

    test("indexes dropped files, names the bad one, and puts the user's files before the manual", async () => {
      const rival = "To add a file to a case, post it to the registry in Leeds.";
      await add(["handbook.pdf", await handbookPdf()], ["empty.txt", ""], ["cases.txt", rival]);
      await said("1 of 3 files could not be added.");
      expect(await page.locator(".rows li").first().innerText()).toContain("I couldn't read empty.txt");
      await fileRow("handbook.pdf").getByText("Ready · 2 pages").waitFor();
      expect(await ask(HOLIDAY)).toMatch(/27 days[^]*handbook\.pdf\s+page 2[^]*27 days/);
      await page.getByRole("button", { name: "Source 1: handbook.pdf, page 2" }).press("Enter");
      expect(await page.locator(":focus blockquote").innerText()).toContain("27 days");
      const [viewer] = await Promise.all([
        page.waitForEvent("popup"),
        page.getByRole("link", { name: "handbook.pdf page 2" }).click(),
      ]);
      await viewer.locator(".drawn rect").first().waitFor();
      await viewer.close();

      expect(await ask("How do I add a file?")).toContain("registry in Leeds");
      expect(await ask("Which kinds of files can Docent read?")).toContain("Docent manual.md");
      expect(await ask("How do I remove a dependent from my plan?")).not.toContain("Docent manual.md");
    });
  });

  test("holds dropped and pasted files until they go with the question, which nothing overtakes", async () => {
    await add(["old.txt", "The night porter is Omar."]);
    await said("old.txt is ready");
    await drop(["new.txt", "The night porter is Ingrid. The lift is serviced by Kone."], ["spare.txt", "Words."]);
    const paste = (name, text) =>
      page.getByLabel("Your question").evaluate(
        (box, [name, text]) => {
          const clipboardData = new DataTransfer();
          clipboardData.items.add(new File(["Pasted."], name));
          if (text) clipboardData.setData("text/plain", text);
          box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        },
        [name, text],
      );
    await paste("image.png");
    await paste("image.png", "Cells copied from a sheet");
    expect(await waiting()).toEqual(["new.txt", "spare.txt", expect.stringMatching(/^screenshot-.*png$/)]);
    for (const name of [/Leave out spare/, /Leave out screenshot/]) await page.getByRole("button", { name }).click();

    let release;
    const held = new Promise((resolve) => (release = resolve));
    await page.route("**/chat/uploads", (route) => held.then(() => route.continue()));
    await type("Who is the night porter?");
    await type("Who services the lift?");
    await page.getByText("Uploading new.txt").waitFor();
    expect(await asked()).toHaveLength(2);
    release();
    await page.locator(".answer").nth(1).waitFor();
    const answers = await page.locator(".answer").allInnerTexts();
    expect(answers).toEqual([expect.stringContaining("Ingrid"), expect.stringContaining("Kone")]);
    expect(answers[0]).not.toContain("Omar");
    expect(await fileRow("spare.txt").count()).toBe(0);
  });

  test("gives back files that a cut network kept, and after a failed upload summarises no other file", async () => {
    await page.route("**/chat/uploads", (route) => route.abort(), { times: 1 });
    await drop(["rota.txt", "The night porter is Ingrid."]);
    await type("Who is the night porter?");
    await page.getByRole("alert").getByText("connection to Docent was cut").waitFor();
    expect([await waiting(), await asked()]).toEqual([["rota.txt"], []]);
    expect(await answerTo(() => page.getByRole("button", { name: "Try again" }).click())).toContain("Ingrid");

    await add(["blank.txt", ""]);
    await type("summarise this");
    await said("I couldn't read blank.txt, so I can't answer from it.");
    expect(await ask("Who is the night porter?")).toMatch(/Ingrid[^]*couldn't read blank\.txt/);
  });

  test("lists and removes files as the manual says, and spends each button that is used", async () => {
    vi.spyOn(bot.docent, "suggest").mockImplementation(async (_, file) => (file === "a.txt" ? ["Who is Ada?"] : []));
    await add(["a.txt", "Ada is the porter."], ["b.txt", "Beta."], ["c.txt", "Gamma."]);
    const offer = (name) => page.getByRole("log").getByRole("button", { name, exact: true });
    await answerTo(() => offer("Who is Ada?").dblclick());
    await page.reload();
    await offer("Who is Ada?").and(page.locator(":disabled")).waitFor();
    expect(await asked()).toEqual(["Who is Ada?"]);

    await type("files");
    await offer("Remove a.txt").click();
    await page.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await offer("Remove a.txt").and(page.locator(":disabled")).waitFor();

    await type("remove b.txt");
    await offer("Cancel").click();
    await said("Nothing was removed.");
    await type("yes");
    await said("I'm here if");
    await type("remove b.txt");
    await offer("Remove").dblclick();
    await said("I have removed b.txt.");
    await type("remove c");
    await type("yes");
    await said("I have removed c.txt.");
    expect(await offer("Remove").count()).toBe(0);
    expect((await bot.docent.list("local/user/page")).map(({ file }) => file)).toEqual(["Docent manual.md"]);
  });

  test("shows names and quotes as text, and fits a phone", async () => {
    await page.setViewportSize({ width: 340, height: 640 });
    const name = `<img src=x>**${"long".repeat(30)}**.txt`;
    const chooser = page.waitForEvent("filechooser");
    await page.getByRole("button", { name: "Attach files" }).press("Enter");
    const buffer = Buffer.from("The wifi password is <b>heron</b> on every floor.");
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer });
    const overflows = (elements) => elements.filter((element) => element.scrollWidth > element.clientWidth).length;
    expect(await page.locator("html, form").evaluateAll(overflows)).toBe(0);
    await page.getByRole("button", { name: "Send" }).click();
    await said(`${name} is ready`);
    expect(await ask("What is the wifi password?")).toContain("<b>heron</b>");
    expect(await page.locator("main img, main b, aside img").count()).toBe(0);

    await page.getByRole("button", { name: /^Files/ }).click();
    expect(await fileRow(name).isVisible()).toBe(true);
    expect(await page.locator("html, .scroller, .shelves").evaluateAll(overflows)).toBe(0);
  });

  test("keeps the conversation and an unsent question through a reload and a restart", async () => {
    await add(["handbook.pdf", await handbookPdf()]);
    await said("is ready");
    await page.getByLabel("Your question").fill(HOLIDAY);
    await page.reload();
    await said("is ready");

    await bot.close();
    await page.getByRole("button", { name: "Send" }).click();
    await page
      .getByRole("alert")
      .getByText(/not sent.*not reachable/)
      .waitFor();
    expect(await page.getByLabel("Your question").inputValue()).toBe(HOLIDAY);

    bot = await serve({ ...bot.env, PORT: new URL(bot.url).port });
    expect(await answerTo(() => page.keyboard.press("Enter"))).toContain("27 days");
    expect(await page.getByRole("alert").innerText()).toBe("");
  });

  test("removes a file and clears the chat by keyboard, each only once confirmed", async () => {
    const confirm = (button) => page.getByRole("button", { name: button }).press("Enter");
    await confirm("Remove Docent manual.md");
    await page.keyboard.press("Escape");
    expect(await ask("How do I add a file?")).toContain("Docent manual.md");

    for (const button of ["Remove Docent manual.md", "New chat"]) {
      await confirm(button);
      await page.keyboard.press("Tab");
      await page.keyboard.press("Enter");
      await page.getByRole("button", { name: button }).waitFor({ state: "hidden" });
    }
    expect(await page.locator(".message").count()).toBe(0);
    await type("How do I add a file?");
    await said("no files here yet");
  });

  test("draws a written answer's headings, bold, tables and marks, within a phone's width", async () => {
    await page.setViewportSize({ width: 360, height: 1100 });
    vi.spyOn(bot.docent, "ask").mockResolvedValueOnce(answerOf(LAID_OUT));
    expect(await ask("Which plans are there?")).toContain("<b>more</b> & <script>");
    const textsOf = (selector) => page.locator(".answer").locator(selector).allInnerTexts();
    expect(await textsOf("h3, h4")).toEqual(["Fees", "Notice periods"]);
    expect(await textsOf(":is(p, td, .steps) strong")).toEqual(["Plus", "Plus", "30 days", "Choose:"]);
    expect(await textsOf("th")).toHaveLength(8);
    expect(await textsOf("td.figure .cite")).toEqual(["1", "2"]);
    expect(await textsOf(".unconfirmed")).toEqual([
      expect.stringContaining("Catering"),
      expect.stringContaining("Dental"),
    ]);
    expect(await page.locator("#scroller").evaluate((view) => view.scrollWidth <= view.clientWidth)).toBe(true);
  });

  test("draws a table, a chart and a CSV link", async () => {
    const content = await sharp({ create: { width: 60, height: 20, channels: 3, background: "teal" } })
      .png()
      .toBuffer();
    vi.spyOn(bot.docent, "ask").mockResolvedValueOnce({
      ...{ kind: "table", text: "Found.", parts: [], citations: [], closest: [], notices: [], language: "en" },
      queries: ["sum of Total by Vendor"],
      table: { columns: ["Vendor", "Total"], rows: [["<b>Harbour</b>", "12"]], total: 31 },
      attachments: [
        { name: "chart.png", type: "image/png", description: "Totals", content, sources: [] },
        { name: "rows.csv", type: "text/csv", description: "All rows", content, sources: [] },
      ],
    });
    expect(await ask("Total by vendor?")).toMatch(
      /<b>Harbour<\/b>\s+12[^]*1 of 31 rows[^]*Download rows\.csv[^]*sum of Total/,
    );
    expect(await page.getByAltText("Totals").evaluate((image) => image.decode().then(() => image.naturalWidth))).toBe(
      60,
    );
  });

  describeWithSharedData("with the public files", () => {
    test("answers from a picked file and a shared one, and refuses what neither says", async () => {
      await addFile(bot.docent, "page-8.pdf", readFileSync(sharedFile("earth/page-8.pdf")));
      await page.locator("#picker").setInputFiles(sharedFile("support/support.pdf"));
      await page.getByRole("button", { name: "Send" }).click();
      await said("support.pdf is ready");
      expect(await ask("how do i make a booking?")).toMatch(/1\.[^]*2\.[^]*3\.[^]*support\.pdf\s+page 1/);
      expect(await ask("What did the astronaut Edgar Mitchell call Earth?")).toContain(
        "sparkling blue and white jewel",
      );
      expect(await ask("Who won the 1966 World Cup?")).toContain("I don't know");
    });
  });
});
