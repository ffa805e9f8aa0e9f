import { readFileSync } from "node:fs";
import { join } from "node:path";
import sharp from "sharp";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { drawMap } from "../../src/tables/render/map/draw-map.js";
import { groupsOf } from "../../src/tables/render/map/groups.js";
import { svgOfMap } from "../../src/tables/render/map/picture.js";
import { nearestAsked } from "../../src/tables/query/nearest/asked.js";
import { nearestRows } from "../../src/tables/query/nearest/nearest.js";
import { run } from "../support/azure/processes.js";
import { addFile, openDocent, scratchFolder, testEnvironment } from "../support/docent.js";
import { NO_MODELS } from "./rows.js";

const SUBJECTS = {
  Sweets: ["chocolate cake", "apple pie", "vanilla ice cream", "lemon tart", "rice pudding", "cherry cheesecake"],
  Tools: ["cordless drill", "claw hammer", "socket wrench", "circular saw", "screwdriver set", "angle grinder"],
  Pets: ["dog leash", "cat litter", "puppy collar", "hamster cage", "kitten toy", "dog kennel"],
};
const rows = Object.entries(SUBJECTS).flatMap(([shelf, things]) =>
  things.flatMap((thing) => [`${shelf},5,I love this ${thing}`, `${shelf},3,An ordinary ${thing}`]),
);
const SPECIAL = [
  "Sweets,1,It tasted vile and made me feel sick",
  "Sweets,1,It tasted vile and made me feel sick",
  "Pets,2,",
];
const CSV = ["Shelf,Score,Review", ...rows, ...SPECIAL].join("\n");

let docent;
const data = { DOCENT_DATA: scratchFolder() };
beforeAll(async () => {
  docent = await openDocent(data);
  await docent.prepareModels("add");
  await addFile(docent, "shop reviews.csv", CSV);
});

describe("nearest rows", () => {
  const ask = (question) => docent.ask({ library: "shared", question });

  test("ten rows come with their similarity, the nearest first, and each cites its row", async () => {
    const { kind, parts, citations } = await ask("Reviews like 'desserts'");
    const [lead, ...listed] = parts.map(({ text }) => text);
    const similarities = listed.map((text) => Number(/similarity (\S+?);/.exec(text)[1]));
    expect([kind, lead]).toEqual(["table", 'The 10 rows nearest in meaning to "desserts", of 39 in shop reviews.csv:']);
    expect(listed.filter((text) => text.includes("Shelf Sweets"))).toHaveLength(10);
    expect(similarities).toEqual(similarities.toSorted((a, b) => b - a));
    for (const { label, quote } of citations)
      expect(CSV.split("\n")[label.slice(4) - 1]).toBe(quote.replaceAll(" | ", ","));
    expect(citations).toHaveLength(10);
  });

  test("a number says how many, and rows of one text are listed once", async () => {
    const { parts } = await ask("show me 2 rows similar to disgusting");
    expect(parts).toHaveLength(3);
    expect(parts[1].text).toMatch(/^It tasted vile.*in 2 rows\)$/);
  });

  test.each(["Which reviews like cake?", "What is the weather like in Leeds?"])(
    "%s is no such question",
    async (question) => {
      expect((await ask(question)).text).not.toMatch(/nearest/);
    },
  );

  test.each([
    ["Could you dig up some reviews similar to 'stale cake'?", "stale cake"],
    ["any reviews that sound like stale cake", "stale cake"],
    ["similar reviews to “stale cake”", "stale cake"],
    ["Which rows in the shop reviews are closest in meaning to stale cake?", "stale cake"],
    ["Is there anything like stale cake in the reviews?", "stale cake"],
    ["I need reviews about trips to the vet", "trips to the vet"],
    ["which reviews complain about stale cake", "stale cake"],
    ["look through the reviews for stale cake", "stale cake"],
    ["What is the average score of the reviews about cake?", undefined],
    ["How many reviews are about cake?", undefined],
    ["Sweets reviews like stale cake", undefined],
    ["Show me reviews with a score of 5", undefined],
    ["List the reviews for Pets", undefined],
    ["Who do I send reviews to for approval?", undefined],
    ["I would like to see the reviews", undefined],
  ])("%s compares with %s", async (question, query) => {
    const tables = await docent.tables.list({ library: "shared" });
    expect((await nearestAsked(docent.parts.embedders[0], question, tables))?.query).toBe(query);
  });

  test("the index chooses only once it has the table's vectors, or else that is told", async () => {
    const { catalog, index } = docent.parts.store;
    const table = await docent.tables.load({ library: "shared" }, "reviews");
    const early = { ...table, sources: [{ ...table.sources[0], state: "embedding" }] };
    const [get, nearest] = [vi.spyOn(catalog, "get"), vi.spyOn(index, "nearest")];
    get.mockResolvedValueOnce(early.sources[0]);
    expect((await nearestRows(docent.parts, early, "kennels", { most: 8 })).isUnfinished).toBe(false);
    expect(nearest.mock.invocationCallOrder[0]).toBeGreaterThan(get.mock.invocationCallOrder[1]);
    get.mockResolvedValueOnce({ ...early.sources[0], trouble: "The embedder is down." });
    expect((await nearestRows(docent.parts, early, "kennels", { most: 8 })).isUnfinished).toBe(true);
    vi.restoreAllMocks();
  });

  test("a generated cell finds its row, and is marked", async () => {
    await addFile(docent, "goods.csv", "Item,Count\nA brass lamp,1\nA small screwdriver,2\nA wool rug,3", "made");
    const table = await docent.tables.load({ library: "made" }, "goods");
    const column = { name: "Item (fr)", type: "text", generated: { recipe: "fr" } };
    await docent.tables.saveColumns("made", table, [
      { column, cells: ["Une lampe", "Un petit tournevis", "Un tapis"] },
    ]);
    const { parts } = await docent.ask({ library: "made", question: "goods like tournevis" });
    expect(parts[1].text).toMatch(/^A small screwdriver · Item \(fr\), generated: Un petit tournevis/);
  });

  test("in a large table the index and the query's words choose the rows to compare", async () => {
    const table = await docent.tables.load({ library: "shared" }, "reviews");
    const { rows: found, compared } = await nearestRows(docent.tables.parts, table, "kennels", {
      most: 8,
    });
    expect([compared <= 9, found[0].sentence]).toEqual([true, expect.stringMatching(/dog kennel/)]);
  });
});

describe("the map", () => {
  const draw = (request) => drawMap(docent.tables, { library: "shared", name: "reviews", ...request });

  test.each([
    ["Could you draw me a map of the shop reviews, coloured by score?", "shop reviews.csv", "Score"],
    ["I'd like to see the reviews on a map", "shop reviews.csv", undefined],
    ["make a semantic map of shop reviews.csv and use Shelf for the colours", "shop reviews.csv", "Shelf"],
    ["please cluster these reviews", "shop reviews.csv", undefined],
    ["visualize the review embeddings", "shop reviews.csv", undefined],
    ["create a map of all my files", "library", undefined],
    ["plot the reviews by shelf", undefined, undefined],
    ["plot the average score by shelf in the reviews", undefined, undefined],
    ["Do any reviews mention a map?", undefined, undefined],
    ["Which of the files has the site map?", undefined, undefined],
  ])("%s draws %s", async (message, name, color) => {
    expect(await docent.tables.mapAsked("shared", message)).toEqual(name && { name, color });
  });

  /** The places of the plot's pixels that have the colour of a group's points. */
  async function pixelsOf(png, colour) {
    const { data: bytes, info } = await sharp(png)
      .extract({ left: 32, top: 154, width: 1136, height: 900 })
      .removeAlpha()
      .raw()
      .toBuffer({ resolveWithObject: true });
    const wanted = [...Buffer.from(colour.slice(1), "hex")].map((tone) => tone * 0.72 + 251 * 0.28);
    const places = [];
    for (let at = 0; at < bytes.length / 3; at += 7)
      if (wanted.every((tone, band) => Math.abs(bytes[at * 3 + band] - tone) < 4))
        places.push([at % info.width, at / info.width]);
    return places;
  }

  test("rows of one subject lie together, though their column is not read", async () => {
    const { png, description, groups } = await draw({ color: "shelf" });
    expect(description).toBe("38 of 39 rows, placed by Review. 1 has no text.");
    expect(groups).toEqual([
      { label: "Sweets", points: 14 },
      { label: "Tools", points: 12 },
      { label: "Pets", points: 12 },
    ]);
    const clouds = await Promise.all(["#0072b2", "#e69f00", "#009e73"].map((colour) => pixelsOf(png, colour)));
    const centres = clouds.map((cloud) =>
      [0, 1].map((axis) => cloud.reduce((sum, place) => sum + place[axis], 0) / cloud.length),
    );
    const nearestTo = ([x, y]) =>
      centres.toSorted((a, b) => Math.hypot(a[0] - x, a[1] - y) - Math.hypot(b[0] - x, b[1] - y))[0];
    for (const [at, cloud] of clouds.entries())
      expect(cloud.filter((place) => nearestTo(place) === centres[at]).length / cloud.length).toBeGreaterThan(0.75);
  });

  test("a seed gives one picture, and a sample says that it is one", async () => {
    const [first, again, other] = [
      await draw({ points: 20 }),
      await draw({ points: 20 }),
      await draw({ points: 20, seed: 2 }),
    ];
    expect([Buffer.compare(first.png, again.png) === 0, Buffer.compare(first.png, other.png) === 0]).toEqual([
      true,
      false,
    ]);
    expect(first.description).toMatch(/^A random sample of 20 of 39 rows/);
  });

  test("a library's passages are coloured by file, and another library's are left out", async () => {
    const notes =
      "# Leave\n\nYou get 27 days.\n\n# Parking\n\nPark behind the depot.\n\n# Lunch\n\nSoup is served at noon.";
    await addFile(docent, "notes.md", notes, "ours");
    await addFile(docent, "secret.md", "The vault's code is 1234.", "theirs");
    const labels = async (name) => (await draw({ library: "ours", name })).groups.map(({ label }) => label).sort();
    expect(await labels("library")).toEqual(["notes.md", "shop reviews.csv"]);
    expect(await labels("notes.md")).toEqual(["Leave", "Lunch", "Parking"]);
    await expect(labels("secret.md")).rejects.toThrow(/There is no/);
    await expect(draw({ library: "theirs", name: "secret.md" })).rejects.toThrow(/needs 3 passages/);
  });

  test("many numbers fall into ranges, and rare texts into one colour", () => {
    const labels = (type, cells) =>
      groupsOf({ name: "A", type }, cells).map(({ label, members }) => `${label}: ${members.length}`);
    expect(labels("number", [...Array(20).keys(), null])).toEqual([
      "0 to 3: 4",
      "4 to 7: 4",
      "8 to 11: 4",
      "12 to 15: 4",
      "16 to 19: 4",
      "(empty): 1",
    ]);
    expect(labels("text", [..."abcdefghijkk"]).filter((_, at) => at % 9 === 0)).toEqual(["k: 2", "Other: 2"]);
  });

  test("names stay text in the picture", async () => {
    const name = '</text><image href="x"/>&\u0000';
    const groups = groupsOf({ name, type: "text" }, [name]);
    const svg = svgOfMap({ title: name, subtitle: name, legendTitle: name, points: [[0, 0]], groups }, "sans-serif");
    expect(svg).not.toMatch(/<image|NaN/);
    expect((await sharp(Buffer.from(svg)).metadata()).width).toBe(1200);
  });

  test("the command writes a PNG, and names what is wrong", async () => {
    const out = join(scratchFolder(), "new", "x.png");
    const map = (env, ...flags) =>
      run(testEnvironment({ ...data, ...env }), "map", "shop reviews.csv", "--out", out, ...flags);
    expect((await map({}, "--color", "Stars")).stderr).toMatch(/no column "Stars"\. It has: Shelf, Score, Review/);
    expect((await map(NO_MODELS)).stderr).toMatch(/needs the embedding model.*switched off/);
    expect(JSON.parse((await map({}, "--color", "Score", "--json")).stdout)).toMatchObject({
      out,
      points: 38,
      total: 39,
    });
    expect((await sharp(readFileSync(out)).metadata()).format).toBe("png");
  });
});
