import { zipSync } from "fflate";
import { PDFDocument, rgb, StandardFonts } from "pdf-lib";
import sharp from "sharp";
import { scaled } from "#dist/ingest/readers/ocr/raster.js";
import { PdfFile } from "#dist/ingest/readers/pdf/pdf-file.js";
import { render } from "#dist/ingest/readers/pdf/render.js";

const colourOf = (hex) => rgb(...[1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16) / 255));

/**
 * A PNG as a screen would show these rows, each a line or a list of cells, in type `size` pixels high. PDFium draws it,
 * so it needs none of the system's fonts. `header` is the first row's ground and ink, and `band` every other row's ground.
 */
export async function screenshot(rows, style = {}) {
  const { size = 16, font = "Helvetica", ground = "#ffffff", ink = "#000000", header, band, grid } = style;
  const pdf = await PDFDocument.create();
  const face = await pdf.embedFont(StandardFonts[font]);
  const cells = rows.map((row) => [row].flat());
  const edges = [size];
  for (const column of cells[0].keys())
    edges.push(
      edges.at(-1) + Math.ceil(Math.max(...cells.map((row) => face.widthOfTextAtSize(row[column], size)))) + size * 3,
    );
  const step = Math.round(size * (cells[0].length > 1 ? 2 : 1.4));
  const [width, height] = [edges.at(-1) + size, step * rows.length + size * 2];
  const page = pdf.addPage([width, height]);
  const fill = (x, y, wide, high, hex) => page.drawRectangle({ x, y, width: wide, height: high, color: colourOf(hex) });
  fill(0, 0, width, height, ground);
  for (const [at, row] of cells.entries()) {
    const y = height - size - (at + 1) * step;
    const [under, over] = at === 0 && header ? header : [at % 2 === 0 && band, ink];
    if (under) fill(size, y, width - size * 2, step, under);
    for (const [column, text] of row.entries())
      page.drawText(text, {
        x: edges[column] + size / 2,
        y: y + Math.round((step - size * 0.7) / 2),
        size,
        font: face,
        color: colourOf(over),
      });
  }
  for (const x of grid ? edges : []) fill(x, size, 1, step * rows.length, grid);
  for (let at = 0; grid && at <= rows.length; at++) fill(size, size + at * step, width - size * 2 + 1, 1, grid);
  const file = await PdfFile.open(await pdf.save());
  const { data, ...raw } = await file.onPage(1, (loaded) => render(loaded, (natural) => scaled(natural, 1), 4));
  file.close();
  return sharp(data, { raw }).removeAlpha().png().toBuffer();
}

/** Numbers from 0 to 1, the same ones for the same seed. */
export function randomOf(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return (state >>> 0) / 2 ** 32;
  };
}

/** A JPEG with the soft shapes and the grain of a photograph. */
export async function photograph(seed = 1, { width = 800, height = 600 } = {}) {
  const random = randomOf(seed);
  const noise = (across, down) =>
    sharp(
      Uint8Array.from({ length: across * down * 3 }, () => random() * 256),
      { raw: { width: across, height: down, channels: 3 } },
    )
      .resize(width, height, { fit: "fill" })
      .png({ compressionLevel: 0 })
      .toBuffer();
  const [shapes, grain] = [await noise(8, 6), await noise(width >> 2, height >> 2)];
  return sharp(shapes)
    .composite([{ input: grain, blend: "soft-light" }])
    .jpeg()
    .toBuffer();
}

const THEMES = [
  {},
  { grid: "#000000" },
  { grid: "#d4d4d4" },
  { header: ["#1f3864", "#ffffff"], band: "#d9e2f3" },
  { header: ["#4472c4", "#ffffff"], band: "#d9e2f3", grid: "#ffffff" },
  { header: ["#ed7d31", "#000000"], band: "#fbe5d6", grid: "#ffffff" },
  { header: ["#c00000", "#ffffff"], grid: "#7f7f7f" },
  { ground: "#1e1e1e", ink: "#d4d4d4", header: ["#3c3c3c", "#ffffff"], grid: "#555555" },
  { ground: "#012456", ink: "#ffffff" },
  { ground: "#f3f3f3", ink: "#767676" },
];
const FONTS = ["Helvetica", "Helvetica", "HelveticaBold", "TimesRoman", "Courier"];
const THINGS = "Hotel Dinner Parking Laptop Training Mileage Postage Printer Storage Support Travel Coffee".split(" ");

/** A seeded picture of a table or of some lines, with the `figures` that it shows and how it was `made`. */
export async function variedPicture(seed) {
  const random = randomOf(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const amount = () => `$${10 + Math.floor(random() * 980)}.${10 + Math.floor(random() * 90)}`;
  const entries = Array.from({ length: pick([3, 4, 6]) }, () => [pick(THINGS), amount(), amount()]);
  const made = {
    isTable: random() < 0.6,
    size: pick([11, 12, 13, 14, 16, 20, 28, 44]),
    font: pick(FONTS),
    theme: pick(THEMES),
  };
  Object.assign(made, { turn: pick([0, 0, 0, 0, 0, 90, 180, 270, 2]), quality: pick([0, 0, 0, 90, 75, 50]) });
  const { isTable, size, font, theme, turn, quality } = made;
  const rows = isTable
    ? [["Expense", "Daily limit", "Weekly limit"], ...entries]
    : entries.map(([thing, low, high]) => `${thing} costs ${low} a day and at most ${high} a week.`);
  const { ground = "#ffffff", ink } = theme;
  const png = await screenshot(rows, { size, font, ...(isTable ? theme : { ground, ink }) });
  const turned = sharp(png).rotate(turn, { background: ground });
  const content = await (quality ? turned.jpeg({ quality }) : turned.png()).toBuffer();
  return { content, made, entries, figures: entries.flatMap(([, ...figures]) => figures) };
}

/** A seeded picture that shows no text, in the shapes that strain the search for it: stripes, grids, specks, slivers. */
export async function oddPicture(seed) {
  const random = randomOf(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const [width, height, pitch] = [pick([1, 2, 9, 300, 1200, 9000]), pick([1, 3, 40, 300]), pick([1, 2, 3, 7, 12, 40])];
  const isInk = pick([
    () => false,
    () => true,
    () => random() < 1 / (pitch + 1),
    (x) => x % (pitch * 2) < pitch,
    (x, y) => x % pitch === 0 || y % pitch === 0,
    (x, y) => (Math.floor(x / pitch) + Math.floor(y / pitch)) % 2 === 0,
    (x, y) => x % (pitch * 2) < pitch && y % (pitch * 4) < pitch * 1.5,
    (x, y) => (x + y) % (pitch * 3) === 0,
  ]);
  const data = Uint8Array.from({ length: width * height }, (_, at) =>
    isInk(at % width, Math.floor(at / width)) ? 0 : 255,
  );
  const picture = sharp(data, { raw: { width, height, channels: 1 } }).rotate(pick([0, 90]));
  const content = await picture.toFormat(pick(["png", "jpeg", "gif", "tiff"])).toBuffer();
  if (random() < 0.15) return content.subarray(0, Math.floor(content.length * random()));
  for (let flips = random() < 0.15 ? 4 : 0; flips > 0; flips--) content[Math.floor(random() * content.length)] ^= 0xff;
  return content;
}

/** A PNG of a name beside an emblem. */
export async function logo() {
  const disc = Buffer.from('<svg width="90" height="90"><circle cx="45" cy="45" r="45" fill="#0a6"/></svg>');
  const name = sharp(await screenshot(["Harbour Freight", "and Sons"], { size: 30 }));
  const wider = await name.extend({ left: 100, background: "white" }).toBuffer();
  return sharp(wider)
    .composite([{ input: disc, left: 15, top: 25 }])
    .png()
    .toBuffer();
}

/** For a Word file: a picture `width` points wide, by the name of its file. `crop` holds attributes such as `b="50000"`. */
export const wordPicture = (name, { width = 300, crop = "" } = {}) =>
  `<w:p><w:r><w:drawing><wp:inline><wp:extent cx="${width * 12700}" cy="${width * 4000}"/><a:graphic><a:graphicData><pic:pic>` +
  `<pic:blipFill><a:blip r:embed="${name}"/><a:srcRect ${crop}/></pic:blipFill></pic:pic></a:graphicData></a:graphic>` +
  `</wp:inline></w:drawing></w:r></w:p>`;

/** A Word file of headings, which start with "# ", paragraphs and `wordPicture`s, with the pictures' files by name. */
export function wordWithPictures(parts, media) {
  const type = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
  const link = (id, kind, target) => `<Relationship Id="${id}" Type="${type}/${kind}" Target="${target}"/>`;
  const paragraph = (text, properties = "") => `<w:p><w:pPr>${properties}</w:pPr><w:r><w:t>${text}</w:t></w:r></w:p>`;
  const body = parts.map((part) =>
    part.startsWith("# ")
      ? paragraph(part.slice(2), '<w:outlineLvl w:val="0"/>')
      : part.startsWith("<")
        ? part
        : paragraph(part),
  );
  const links = Object.keys(media).map((name) => link(name, "image", `media/${name}`));
  const texts = {
    "[Content_Types].xml": "<Types/>",
    "_rels/.rels": `<Relationships>${link("r", "officeDocument", "word/document.xml")}</Relationships>`,
    "word/document.xml": `<w:document><w:body>${body.join("")}</w:body></w:document>`,
    "word/_rels/document.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
  };
  const files = [
    ...Object.entries(texts),
    ...Object.entries(media).map(([name, bytes]) => [`word/media/${name}`, bytes]),
  ];
  return Buffer.from(zipSync(Object.fromEntries(files.map(([path, content]) => [path, Buffer.from(content)]))));
}

/** How a `variedPicture` reads: its figures that are right, wrong or lost with no notice, and its table's whole rows. */
export function scoreOf({ entries, figures, made }, lines, notices) {
  const read = lines.join(" ").match(/\S*\d\S*/g) ?? [];
  const right = figures.filter((figure) => read.includes(figure)).length;
  const rows = made.isTable ? entries.map((cells) => cells.join(" | ")) : [];
  const wrong = read.filter((figure) => !figures.includes(figure)).length;
  const unnamed = notices.length > 0 ? 0 : Math.max(0, figures.length - right - wrong);
  return {
    figures: figures.length,
    right,
    wrong,
    unnamed,
    rows: rows.length,
    wholeRows: rows.filter((row) => lines.includes(row)).length,
  };
}
