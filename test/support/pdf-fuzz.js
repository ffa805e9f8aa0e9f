import { PDFDocument, PDFName, PDFString } from "pdf-lib";
import { pageWordsOf } from "#dist/ingest/readers/pdf/page-words.js";
import { pagesToRead, readPdfPages } from "#dist/ingest/readers/pdf/pages.js";
import { PdfFile } from "#dist/ingest/readers/pdf/pdf-file.js";
import { Sheets } from "#dist/ingest/readers/pdf/sheets.js";

/** Numbers from 0 up to 1, the same for the same seed. */
function randomFrom(seed) {
  let state = Math.imul(seed, 0x9e3779b1);
  return () => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (Math.imul(state ^ (state >>> 15), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

export const times = (count, make) => Array.from({ length: count }, (_, at) => make(at));
export const text = (x, y, words, size = 10, font = "F") => `BT /${font} ${size} Tf ${x} ${y} Td (${words}) Tj ET`;
export const line = (x, y, toX, toY) => `${x} ${y} m ${toX} ${toY} l S`;

/** A PDF of pages that are each `{ operators, notes, size, rotate }`. Nothing is compressed, so a changed byte tells. */
export async function rawPdf(pages) {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const { context } = pdf;
  const font = (BaseFont) => context.register(context.obj({ Type: "Font", Subtype: "Type1", BaseFont }));
  const Font = { F: font("Helvetica"), B: font("Helvetica-Bold") };
  for (const { operators, notes = [], size = [612, 792], rotate = 0 } of pages) {
    const { node } = pdf.addPage(size);
    const refs = notes.map(() => context.nextRef());
    for (const [at, { Contents = "", URI = "", IRT, ...rest }] of notes.entries()) {
      const A = { S: "URI", URI: PDFString.of(URI) };
      context.assign(refs[at], context.obj({ ...rest, Contents: PDFString.of(Contents), A, IRT: refs[IRT] }));
    }
    const Contents = context.register(context.stream(operators.flat(Infinity).join("\n")));
    for (const [key, value] of Object.entries({ Resources: { Font }, Contents, Annots: refs, Rotate: rotate }))
      node.set(PDFName.of(key), context.obj(value));
  }
  return Buffer.from(await pdf.save({ useObjectStreams: false }));
}

const NOTES = ["Text", "FreeText", "Highlight", "StrikeOut", "Caret", "Link", "Ink", "Line", "Stamp", "Widget"];

/** A file of randomly placed prose, tables, charts, cards, boxes and notes, with the words that it must keep. */
export async function randomLayout(seed) {
  const random = randomFrom(seed);
  const upTo = (most) => Math.floor(random() * most);
  const pick = (choices) => choices[upTo(choices.length)];
  const words = [];
  // Each word is different, so that one cannot stand in for another that was lost.
  const word = () => {
    const letters = [...words.length.toString(5)].map((digit) => "bdgkm"[digit]).join("");
    return words[words.push(`${pick(["q", "q", "Q"])}${letters}z`) - 1];
  };
  const phrase = (most) => times(1 + upTo(most), word).join(" ") + pick(["", "", "", ".", ":"]);
  const cell = () => pick([() => phrase(2), () => `${upTo(900)}`, () => "$", () => `${2020 + upTo(4)}`])();
  const parts = {
    prose: (x, y) => times(1 + upTo(8), (row) => text(x, y - row * 12, phrase(5))),
    numbered: (x, y) =>
      times(2 + upTo(6), (row) => [text(x - 20, y - row * 12, row + 1), text(x, y - row * 12, phrase(5))]),
    table(x, y, [columns, rows] = [2 + upTo(3), 2 + upTo(5)]) {
      const maybe = (operators) => (random() < 0.75 ? operators : "");
      const ruled = random() < 0.7;
      return times(rows + 1, (row) =>
        times(columns + 1, (column) => {
          const [left, top] = [x + column * 70, y - row * 16];
          const sides = [
            column < columns && maybe(line(left, top, left + 70, top)),
            row < rows && maybe(line(left, top, left, top - 16)),
          ];
          const filled =
            row < rows && column < columns && maybe(true) && text(left + 3, top - 12, cell(), 8, row ? "F" : "B");
          return [...(ruled ? sides : []), filled].filter(Boolean);
        }),
      );
    },
    chart: (x, y) =>
      times(2 + upTo(4), (bar, value = upTo(90)) => [
        `q 0 ${upTo(2)} 1 rg ${x + bar * 50} ${y - 100} 30 ${value} re f Q`,
        text(x + bar * 50 + 8, y - 97 + value, random() < 0.9 ? value : upTo(90), 8),
        text(x + bar * 50, y - 112, word(), 8),
      ]),
    cards: (x, y) =>
      times(2 + upTo(2), (card) => [
        random() < 0.5 ? `${x + card * 100 - 4} ${y - 50} 92 74 re S` : "",
        text(x + card * 100, y, cell(), 20, "B"),
        times(upTo(4), (row) => text(x + card * 100, y - 14 - row * 11, phrase(2), 9)),
      ]),
    box: (x, y) => [
      `${x} ${y} 9 9 re ${pick(["S", "f", "B"])}`,
      upTo(2) ? line(x, y, x + 9, y + 9) : "",
      text(x + 13, y, phrase(2)),
    ],
    struck: (x, y, words = phrase(3)) => [text(x, y, words), line(x, y + 3, x + 200, y + 3)],
    turned: (x, y) => `q 0 1 -1 0 ${x} ${y - 100} cm ${text(0, 0, phrase(2))} Q`,
  };
  const pages = times(1 + upTo(2), () => {
    const count = upTo(7);
    const notes = times(upTo(5), (_, [x, y] = [upTo(600), upTo(780)]) => ({
      ...{ Subtype: pick(NOTES), Rect: [x, y, x + upTo(120) - 10, y + upTo(30)] },
      ...{ Contents: "A note", URI: "https://example.org/", IRT: upTo(8), InkList: [[x, y, x + 5]] },
    }));
    const operators = times(count, (at) => pick(Object.values(parts))(40 + upTo(220), 740 - at * 100 - upTo(30)));
    return { operators: [text(40, 400, phrase(3), 7), operators], notes, rotate: pick([0, 0, 0, 90]) };
  });
  return { content: await rawPdf(pages), words };
}

const ODD_NUMBERS = ["0", "-1", "99999999", "0.00001", "-32768", "2147483648", "1e9", "."];

/** A random layout with some of its numbers, names and bytes changed. */
export async function mutatedFile(seed) {
  const random = randomFrom(seed + 0x5eed);
  const upTo = (most) => Math.floor(random() * most);
  let file = (await randomLayout(seed)).content.toString("latin1");
  const rate = [0.002, 0.02, 0.1][upTo(3)];
  file = file.replace(/-?[\d.]+(?= )(?! \d+ (obj|R)| obj| R)/g, (number) =>
    random() < rate ? ODD_NUMBERS[upTo(ODD_NUMBERS.length)] : number,
  );
  file = file.replace(/(?<=\/Subtype \/)(?!Type1)\w+/g, (kind) => (upTo(2) ? NOTES[upTo(NOTES.length)] : kind));
  for (let edits = upTo(6); edits > 0; edits--) {
    const [at, from] = [upTo(file.length), upTo(file.length)];
    const put = [String.fromCharCode(upTo(256)), "", file.slice(from, from + upTo(200))][upTo(3)];
    file = file.slice(0, at) + put + file.slice(at + upTo(20));
  }
  return Buffer.from(file, "latin1");
}

/** A file's own text. No page is recognised, which would take seconds for each that is damaged. */
async function textOf(content) {
  const file = await PdfFile.open(content);
  try {
    const scan = async (sheet) => void pageWordsOf(sheet);
    const sheets = new Sheets({ pageCount: file.pageCount, sheet: (number) => file.sheet(number), scan });
    const texts = [];
    for await (const { blocks } of readPdfPages(
      sheets,
      await sheets.composer(file.outline()),
      pagesToRead(file.pageCount),
    ))
      texts.push(...blocks.map((block) => block.text));
    return texts.join("\n");
  } finally {
    file.close();
  }
}

/** What goes wrong in reading the two files of a seed. A damaged file may be refused, but only with a reason. */
export async function faultsOf(seed) {
  const faults = [];
  const { content, words } = await randomLayout(seed);
  try {
    const read = await textOf(content);
    const joined = read.replaceAll(" [struck out: ", "").replaceAll("] ", "");
    const lost = words.filter((word) => !joined.includes(word));
    if (lost.length > 0) faults.push(`seed ${seed} loses ${lost.join(" ")}`);
    if (/NaN|undefined|Infinity/.test(read)) faults.push(`seed ${seed} reads ${read}`);
    await textOf(await mutatedFile(seed)).catch((error) => {
      if (error.kind !== "file") throw error;
    });
  } catch (error) {
    faults.push(`seed ${seed} throws ${error.stack}`);
  }
  return faults;
}
