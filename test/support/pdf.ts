import { degrees, grayscale, PDFDocument, PDFHexString, PDFName, PDFString, StandardFonts } from "pdf-lib";

const [WIDTH, HEIGHT] = [612, 792];

/** Text with its baseline `y` points below the top of the page. `font` is a key of pdf-lib's StandardFonts. */
export const at = (x, y, text, { size = 11, font = "Helvetica" } = {}) => ({ x, y, text, size, font });

/** Lines one under the other, single-spaced. An empty string leaves a paragraph's space. */
export const stack = (x, y, lines, style = {}) =>
  lines.flatMap((text, line) => (text === "" ? [] : [at(x, y + line * 14, text, style)]));

/** Rows of cells, `step` points apart, in columns that start at `xs`. An empty string leaves its cell out. */
export const grid = (xs, y, rows, { step = 16, ...style } = {}) =>
  rows.flatMap((cells, row) =>
    cells.flatMap((text, column) => (text ? [at(xs[column], y + row * step, text, style)] : [])),
  );

/** A filled rectangle in a grey from 0, black, to 1. A thin one is a rule. */
export const patch = (x, y, width, height, grey = 0) => ({
  patch: { x, y: HEIGHT - y - height, width, height, color: grayscale(grey) },
});

/** The rules that box in cells between these edges. */
export const rules = (xs, ys) => [
  ...xs.map((x) => patch(x, ys[0], 0.5, ys.at(-1) - ys[0])),
  ...ys.map((y) => patch(xs[0], y, xs.at(-1) - xs[0], 0.5)),
];

/** Operators that draw, with `y` counted from the top of the page. */
export const drawn = (operators) => ({ operators: `q 1 0 0 -1 0 ${HEIGHT} cm ${operators} Q` });

/** An annotation over a box. Strings are its texts, but for `Subtype` and the other names. `IRT` is another's index. */
export const note = (Subtype, [x, y, width, height], entries = {}) => ({
  annotation: { Subtype, Rect: [x, HEIGHT - y - height, x + width, HEIGHT - y], ...entries },
});

function annotate({ context }, page, annotations) {
  const refs = annotations.map(() => context.nextRef());
  for (const [index, { Contents, T, IRT, URI, ...rest }] of annotations.entries()) {
    const texts = Object.entries({ Contents, T }).flatMap(([key, text]) =>
      text ? [[key, PDFHexString.fromText(text)]] : [],
    );
    const action = URI && { A: { S: "URI", URI: PDFString.of(URI) } };
    context.assign(
      refs[index],
      context.obj({ Type: "Annot", ...rest, ...Object.fromEntries(texts), IRT: refs[IRT], ...action }),
    );
    page.node.addAnnot(refs[index]);
  }
}

/** Has a font say that its letters stand for other text, which is how a PDF holds any script. */
async function respell(pdf, font, spelling) {
  const hex = (text) => Buffer.from(text, "utf16le").swap16().toString("hex");
  const pairs = Object.entries(spelling).map(([letter, text]) => `<${hex(letter).slice(2)}> <${hex(text)}>`);
  const map = `begincmap 1 begincodespacerange <00> <ff> endcodespacerange ${pairs.length} beginbfchar ${pairs.join(" ")} endbfchar endcmap`;
  await font.embed();
  pdf.context.lookup(font.ref).set(PDFName.of("ToUnicode"), pdf.context.register(pdf.context.stream(map)));
}

/**
 * A PDF with a page for each list of texts, patches, drawings and notes, drawn in the order given. With `rotate`, pages are stored on
 * their side. `spelling` gives the text that letters stand for, and `edit` gets the document before it is saved.
 */
export async function pdfOf(pages, { title = "", rotate = 0, spelling = undefined, edit = undefined } = {}) {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  if (title) pdf.setTitle(title);
  const fonts = {};
  for (const texts of pages) {
    const page = pdf.addPage(rotate % 180 === 0 ? [WIDTH, HEIGHT] : [HEIGHT, WIDTH]);
    page.setRotation(degrees(rotate));
    for (const { patch } of texts) if (patch) page.drawRectangle(patch);
    for (const { x, y, text, size, font } of texts.filter(({ text }) => text !== undefined)) {
      const place = { 0: [x, HEIGHT - y], 90: [y, x], 180: [WIDTH - x, y], 270: [HEIGHT - y, WIDTH - x] }[rotate];
      fonts[font] ??= await pdf.embedFont(StandardFonts[font]);
      page.drawText(text, { x: place[0], y: place[1], size, font: fonts[font], rotate: degrees(rotate) });
    }
    const operators = texts.flatMap((item) => item.operators ?? []).join("\n");
    if (operators) page.node.addContentStream(pdf.context.register(pdf.context.stream(operators)));
    annotate(
      pdf,
      page,
      texts.flatMap((item) => item.annotation ?? []),
    );
  }
  for (const font of spelling ? Object.values(fonts) : []) await respell(pdf, font, spelling);
  await edit?.(pdf);
  return Buffer.from(await pdf.save({ useObjectStreams: false }));
}

/** A PDF with a page for each string. A line feed in it starts a new paragraph; long lines are wrapped. */
export function textPdf(pages) {
  const wrap = (paragraph) => [...(paragraph.match(/\S.{0,84}(?=\s|$)|\S+/g) ?? []), ""];
  return pdfOf(pages.map((text) => stack(72, 140, text.split("\n").flatMap(wrap))));
}

/** A PDF that asks for a password: it has the encryption record of one, which no empty password satisfies. */
export async function lockedPdf(handler = "Standard") {
  const record = `/Encrypt << /Filter /${handler} /V 1 /R 2 /P -44 /O <${"ab".repeat(32)}> /U <${"cd".repeat(32)}> >>`;
  const open = (await textPdf(["Secret."])).toString("latin1");
  return Buffer.from(open.replace(/trailer\s*<</, `$& ${record} /ID [<01> <01>]`), "latin1");
}
