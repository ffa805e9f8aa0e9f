import sharp from "sharp";
import { afterAll, afterEach, beforeAll, beforeEach, expect, test } from "vitest";
import { citationsOf, personalChat } from "../support/activities.js";
import { describeWithBrowser, launchBrowser, watchedPage } from "../support/browser.js";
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

describeWithBrowser("the viewer", () => {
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
    const reply = await teams.attach(personalChat(), "Who is the night porter?", ["brochure.pdf", content]);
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
});
