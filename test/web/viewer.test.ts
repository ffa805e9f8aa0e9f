import sharp from "sharp";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test, vi } from "vitest";
import { citationsOf, personalChat } from "../support/activities.js";
import { describeWithBrowser, launchBrowser, watchedPage } from "../support/browser.js";
import { PATIENCE } from "../support/connector.js";
import { excerptsIn, header, quoting } from "../support/excerpts.js";
import { pdfOf, stack } from "../support/pdf.js";
import { NO_MODELS, useTeams } from "../support/teams.js";

const QUOTE = "The night porter is Ingrid Halvorsen.";
const prose = (topic) =>
  Array.from({ length: 30 }, (_, line) => `The ${topic} on floor ${line} are cleaned on Fridays.`);

/** The quote stands on page 2, in the right column: 330 points from the left, on a baseline 534 points from the top. */
const brochure = (rotate) =>
  pdfOf(
    [
      stack(72, 100, prose("desks")),
      [...stack(60, 100, prose("windows")), ...stack(330, 100, [...prose("carpets"), "", QUOTE])],
    ],
    { rotate },
  );

describeWithBrowser("sources in a browser", () => {
  const teams = useTeams({ env: NO_MODELS });
  let browser, page, faults;

  beforeAll(async () => (browser = await launchBrowser()));
  afterAll(() => browser.close());
  beforeEach(async () => ({ page, faults } = await watchedPage(browser, () => teams.bot.url)));
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  async function open(content) {
    const chat = personalChat();
    await teams.attach(chat, undefined, ["brochure.pdf", content]);
    const reply = await teams.exchange(chat, "Who is the night porter?");
    await page.goto(citationsOf(reply)[0].appearance.url);
  }

  test.each([0, 90])(
    "marks the quote where it is drawn, in the second column of a page stored at %i°",
    async (rotate) => {
      await page.setViewportSize({ width: 900, height: 500 });
      await open(await brochure(rotate));
      await page.getByText("Page 2 of 2").waitFor();
      const [sheet, mark] = [
        await page.locator(".drawn img").boundingBox(),
        await page.locator("rect").last().boundingBox(),
      ];
      const points = 612 / sheet.width;
      expect(Math.abs((mark.x - sheet.x) * points - 330)).toBeLessThan(5);
      expect(Math.abs((mark.y + mark.height - sheet.y) * points - 536)).toBeLessThan(6);
      expect(mark.y).toBeLessThan(500);

      const { channels } = await sharp(await page.screenshot({ clip: mark })).stats();
      expect(channels[0].min).toBeLessThan(120);
      expect(channels[0].mean - channels[2].mean).toBeGreaterThan(40);
    },
  );

  test("turns pages by key and by button, leads back to the quote, downloads, and fits a phone", async () => {
    await page.setViewportSize({ width: 340, height: 640 });
    await open(await brochure(0));
    await page.keyboard.press("ArrowLeft");
    await page.getByText("Page 1 of 2").waitFor();
    expect(await page.locator("rect").count()).toBe(0);
    expect(await page.getByRole("link", { name: "Next" }).count()).toBe(1);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(340);
    await page.getByRole("link", { name: "Back to the quote" }).click();
    await page.locator("rect").first().waitFor();
    const quoteWidth = async () => (await page.locator("blockquote", { hasText: QUOTE }).boundingBox()).width;
    expect(await quoteWidth()).toBeGreaterThan(250);
    await page.setViewportSize({ width: 900, height: 640 });
    expect(await quoteWidth()).toBeLessThan(20);

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.getByRole("link", { name: "Download" }).click(),
    ]);
    expect(download.suggestedFilename()).toBe("brochure.pdf");
  });

  test("enlarges where it is pressed, keeps the zoom on a page that is typed, and needs no mouse", async () => {
    await page.setViewportSize({ width: 600, height: 500 });
    await open(await brochure(0));
    const sheet = () => page.locator(".drawn").boundingBox();
    const pressed = ({ x, y, width }) =>
      [(450 - x) / width, (200 - y) / width].map((share) => expect.closeTo(share, 2));
    const before = await sheet();
    await page.mouse.click(450, 200);
    const after = await sheet();
    expect(after.width / before.width).toBeCloseTo(2.2);
    expect([(450 - after.x) / after.width, (200 - after.y) / after.width]).toEqual(pressed(before));

    for (const key of ["g", "9", "Enter"]) await page.keyboard.press(key);
    expect(page.url()).not.toContain("page=9");
    for (const key of ["Backspace", "1", "Enter"]) await page.keyboard.press(key);
    await page.waitForURL(/page=1/);
    expect(await sheet()).toMatchObject({ x: after.x, width: after.width });
    await page.keyboard.press("-");
    expect((await sheet()).width / before.width).toBeCloseTo(1.5);
    await page.keyboard.press("End");
    await page.waitForURL(/page=2/);
    expect((await sheet()).width / before.width).toBeCloseTo(1.5);
  });

  test("the page fits a wide table and a close row to a phone, keeps a date on one line, and asks a choice", async () => {
    await page.setViewportSize({ width: 340, height: 640 });
    const row = ["2027-03-01", "Harbour Services", "Cleaning of all the offices", "Ada Okafor", "$1,204.50"];
    const columns = ["Date", "Supplier", "Work", "Signed by", "Fee"];
    const { citations: closest } = quoting(excerptsIn(header("Date | Work"), `${row[0]} | ${"Cleaning ".repeat(20)}`));
    const table = { columns, rows: [row], total: 1 };
    const refusal = { ...quoting([]), kind: "unknown", text: "I don't know.", queries: ["clean fee"] };
    const ask = vi
      .spyOn(teams.bot.docent, "ask")
      .mockResolvedValueOnce({ ...refusal, table, closest, choices: ["Who cleans?"] });
    await page.goto(teams.bot.url);
    await page.getByLabel("Your question").fill("What is the fee?");
    await page.keyboard.press("Enter");
    const close = page.getByRole("list", { name: "Not an answer, but these came closest" });
    expect((await close.getByText(row[0]).boundingBox()).height).toBeLessThan(25);
    const fee = await page.getByText(row[4]).boundingBox();
    expect(fee.x + fee.width).toBeLessThan(340);
    expect(await page.locator(".answer").innerText()).not.toMatch(/\||clean fee/);
    await page.getByRole("button", { name: "Who cleans?" }).click();
    await vi.waitFor(() => expect(ask.mock.lastCall[0].question).toBe("Who cleans?"), PATIENCE);
    await teams.bot.idle();
  });
});
