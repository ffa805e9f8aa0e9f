// Pieces of Word and PowerPoint files, as ECMA-376 describes them.
import { oleObjectOf, para, run } from "./office.js";

const mark = (type, inside = "") => `<w:r><w:fldChar w:fldCharType="${type}">${inside}</w:fldChar></w:r>`;

/** A Word field. One with no `result` has no separator either. */
export const field = (code, result, form) =>
  mark("begin", form && `<w:ffData>${form}</w:ffData>`) +
  code
    .split(" ")
    .map((word) => `<w:r><w:instrText>${word} </w:instrText></w:r>`)
    .join("") +
  (result === undefined ? "" : mark("separate") + result) +
  mark("end");

export const control = (settings, content) =>
  `<w:sdt><w:sdtPr>${settings}</w:sdtPr><w:sdtContent>${content}</w:sdtContent></w:sdt>`;

/** An element of Office Math. Each argument is text or mark-up, and `settings` are values such as `begChr`. */
export function math(name, args, settings = {}) {
  const values = Object.entries(settings).map(([key, value]) => `<m:${key} m:val="${value}"/>`);
  const inside = Object.entries(args).map(([key, value]) => `<m:${key}>${terms(...[value].flat())}</m:${key}>`);
  return `<m:${name}><m:${name}Pr>${values.join("")}</m:${name}Pr>${inside.join("")}</m:${name}>`;
}
const terms = (...all) => all.map((one) => (one.startsWith("<") ? one : `<m:r><m:t>${one}</m:t></m:r>`)).join("");
export const equation = (...all) => `<m:oMath>${terms(...all)}</m:oMath>`;

export const cell = (text, properties = "") => `<w:tc><w:tcPr>${properties}</w:tcPr>${para(text)}</w:tc>`;
export const table = (...rows) => `<w:tbl>${rows.map((cells) => `<w:tr>${cells.join("")}</w:tr>`).join("")}</w:tbl>`;

const emus = (points) => Math.round(points * 12_700);

/** A box in points. A group's also gives the box in which its members' places are measured. */
export const frame = ([x, y, width, height], inner) =>
  `<a:xfrm><a:off x="${emus(x)}" y="${emus(y)}"/><a:ext cx="${emus(width)}" cy="${emus(height)}"/>${
    inner
      ? `<a:chOff x="${emus(inner[0])}" y="${emus(inner[1])}"/><a:chExt cx="${emus(inner[2])}" cy="${emus(inner[3])}"/>`
      : ""
  }</a:xfrm>`;

export const drawing = (graphic) =>
  `<w:r><w:drawing><wp:inline><a:graphic><a:graphicData>${graphic}</a:graphicData></a:graphic></wp:inline></w:drawing></w:r>`;

/** A text box that floats on a Word page. */
export const floatingBox = (x, y, text, properties) =>
  `<w:r><w:drawing><wp:anchor><wp:positionH><wp:posOffset>${emus(x)}</wp:posOffset></wp:positionH><wp:positionV><wp:posOffset>${emus(y)}</wp:posOffset></wp:positionV><wp:extent cx="${emus(100)}" cy="${emus(30)}"/><a:graphic><a:graphicData><wps:wsp><wps:txbx><w:txbxContent>${para(run(text, properties))}</w:txbxContent></wps:txbx></wps:wsp></a:graphicData></a:graphic></wp:anchor></w:drawing></w:r>`;

export const wordObject = (id, program, aspect = "Content") =>
  `<w:r><w:object><o:OLEObject ProgID="${program}" DrawAspect="${aspect}" r:id="${id}"/></w:object></w:r>`;

/** The object that holds a file which was dragged into a document. */
export function packagedFile(name, content) {
  const sized = (bytes) => Buffer.concat([Buffer.from(new Uint32Array([bytes.length]).buffer), bytes]);
  const path = Buffer.from(`C:\\Temp\\${name}\0`);
  const fields = [
    Buffer.from(`\x02\0${name}\0`),
    path,
    Buffer.from([0, 0, 3, 0]),
    sized(path),
    sized(Buffer.from(content)),
  ];
  return oleObjectOf({ "\x01Ole10Native": sized(Buffer.concat(fields)) });
}

/** A text box on a slide, with a paragraph for each line. */
export const textBox = (box, text, { bold, size, filled, id = "", paragraph = "" } = {}) =>
  `<p:sp><p:nvSpPr><p:cNvPr id="${id}"/></p:nvSpPr><p:spPr>${frame(box)}${filled ? "<a:solidFill/>" : ""}</p:spPr><p:txBody>${text
    .split("\n")
    .map(
      (line) =>
        `<a:p><a:pPr ${paragraph}/><a:r><a:rPr${bold ? ' b="1"' : ""}${size ? ` sz="${size * 100}"` : ""}/><a:t>${line}</a:t></a:r></a:p>`,
    )
    .join("")}</p:txBody></p:sp>`;

export const graphicFrame = (graphic) =>
  `<p:graphicFrame><a:graphic><a:graphicData>${graphic}</a:graphicData></a:graphic></p:graphicFrame>`;

const points = (values) =>
  values.map((value, at) => (value === null ? "" : `<c:pt idx="${at}"><c:v>${value}</c:v></c:pt>`)).join("");
export const numbers = (values, format = "General") =>
  `<c:numRef><c:numCache><c:formatCode>${format}</c:formatCode>${points(values)}</c:numCache></c:numRef>`;
export const words = (values) => `<c:strRef><c:strCache>${points(values)}</c:strCache></c:strRef>`;
export const tiers = (...levels) =>
  `<c:multiLvlStrRef><c:multiLvlStrCache>${levels.map((level) => `<c:lvl>${points(level)}</c:lvl>`).join("")}</c:multiLvlStrCache></c:multiLvlStrRef>`;
export const numberFormat = (code) => `<c:numFmt formatCode="${code}" sourceLinked="0"/>`;
export const chartTitle = (text) =>
  `<c:title><c:tx><c:rich><a:p><a:r><a:t>${text}</a:t></a:r></a:p></c:rich></c:tx></c:title>`;
export const series = (name, categories, values, more = "") =>
  `<c:ser><c:tx>${words([name])}</c:tx>${more}<c:cat>${categories}</c:cat><c:val>${values}</c:val></c:ser>`;

/** A chart's part. `across` and `up` are the inside of its axes, which a pie does not have. */
export function chartOf(inside, { kind = "bar", title = "", across = "", up = "", axis = "cat", before = "" } = {}) {
  const [first, second] = [1, 2].map((id) => `<c:axId val="${id}"/>`);
  const axes = `<c:${axis}Ax>${first}${across}</c:${axis}Ax><c:valAx>${second}${up}</c:valAx>`;
  const plot =
    kind === "pie"
      ? `<c:pieChart>${inside}</c:pieChart>`
      : `<c:${kind}Chart>${inside}${first}${second}</c:${kind}Chart>${axes}`;
  return `<c:chartSpace>${before}<c:chart>${title}<c:plotArea>${plot}</c:plotArea></c:chart></c:chartSpace>`;
}

/** SmartArt's data, from `[text, index of the point above, order]`. Point 0 is the whole. */
export function smartArtOf(nodes) {
  const list = nodes.map(
    ([text], at) => `<dgm:pt modelId="${at + 1}"><dgm:t><a:p><a:r><a:t>${text}</a:t></a:r></a:p></dgm:t></dgm:pt>`,
  );
  const links = nodes.map(
    ([, above, order = 0], at) => `<dgm:cxn srcId="${above}" destId="${at + 1}" srcOrd="${order}"/>`,
  );
  return `<dgm:dataModel><dgm:ptLst><dgm:pt modelId="0" type="doc"/>${list.join("")}</dgm:ptLst><dgm:cxnLst><dgm:cxn type="presOf" srcId="2" destId="1"/>${links.join("")}</dgm:cxnLst></dgm:dataModel>`;
}
