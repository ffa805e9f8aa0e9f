import { tidy } from "../../clean.js";
import { boxAround } from "../drawn/shapes.js";
import { floatsAt, stringFrom, type LoadedPage } from "../pdfium.js";
import type { Box } from "../pieces.js";
import { valueOf } from "./field-value.js";

/** Something laid over a page. Its boxes are in the page's own coordinates. */
export interface Annotation {
  kind: (typeof KINDS)[keyof typeof KINDS] | "note";
  box: Box;
  /** The lines of text that it covers, or the strokes of a pen. */
  parts: Box[];
  /** A field's value, a link's address, an attached file's name, or what was written. */
  text: string;
  author: string;
  /** What a typed note is for, such as "FreeTextCallout". */
  intent?: string;
  /** The place in the page's list of the annotation that it answers. */
  answers?: number;
}

/** By PDFium's numbers. Any other kind is a note if it has text. */
const KINDS = {
  ...({ 2: "link", 3: "typed", 4: "line", 9: "marker", 10: "marker", 11: "marker", 12: "strike" } as const),
  ...({ 13: "stamp", 14: "caret", 15: "ink", 16: "popup", 17: "file", 20: "field" } as const),
  ...({ 18: "media", 19: "media", 21: "media", 25: "media", 26: "media" } as const),
};
/** The flags Hidden and NoView. */
const UNSEEN = 0x2 | 0x20;
const URI_ACTION = 3;
/** Longer addresses carry data, and nobody would copy one. */
const MAX_ADDRESS_BYTES = 1000;
/** More than any reviewer leaves on a page. */
const MAX_ANNOTATIONS = 5000;

function pointsFrom({ api }: LoadedPage, count: number, write: (to: number) => unknown) {
  const to = api.pdfium.wasmExports.malloc(count * 8);
  const floats = write(to) ? api.pdfium.HEAPF32.slice(to / 4, to / 4 + count * 2) : [];
  api.pdfium.wasmExports.free(to);
  return Array.from({ length: floats.length / 2 }, (_, at) => ({ x: floats[at * 2] ?? 0, y: floats[at * 2 + 1] ?? 0 }));
}

function partsOf(loaded: LoadedPage, handle: number, kind: Annotation["kind"]): Box[] {
  const { direct } = loaded;
  const each = (length: number, points: (at: number) => ReturnType<typeof pointsFrom>) =>
    Array.from({ length }, (_, at) => points(at))
      .filter((found) => found.length > 0)
      .map(boxAround);
  if (kind === "line")
    return each(1, () => pointsFrom(loaded, 2, (to) => direct.FPDFAnnot_GetLine(handle, to, to + 8)));
  if (kind !== "ink") {
    return each(direct.FPDFAnnot_CountAttachmentPoints(handle), (at) =>
      pointsFrom(loaded, 4, (to) => direct.FPDFAnnot_GetAttachmentPoints(handle, at, to)),
    );
  }
  return each(direct.FPDFAnnot_GetInkListCount(handle), (at) => {
    const count = direct.FPDFAnnot_GetInkListPath(handle, at, 0, 0);
    return pointsFrom(loaded, count, (to) => direct.FPDFAnnot_GetInkListPath(handle, at, to, count));
  });
}

function addressOf({ api, direct, document, scratch }: LoadedPage, handle: number): string {
  const action = direct.FPDFLink_GetAction(direct.FPDFAnnot_GetLink(handle));
  if (!action || direct.FPDFAction_GetType(action) !== URI_ACTION) return "";
  const length = direct.FPDFAction_GetURIPath(document, action, scratch, MAX_ADDRESS_BYTES);
  return length > 0 && length <= MAX_ADDRESS_BYTES ? api.pdfium.UTF8ToString(scratch) : "";
}

function annotationOf(loaded: LoadedPage, handle: number): Annotation | undefined {
  const { api, direct, page, scratch } = loaded;
  const kind = (KINDS as Partial<Record<number, Annotation["kind"]>>)[direct.FPDFAnnot_GetSubtype(handle)] ?? "note";
  if (kind === "popup" || direct.FPDFAnnot_GetFlags(handle) & UNSEEN) return undefined;
  const entry = (key: string) => stringFrom(api, (to, room) => api.FPDFAnnot_GetStringValue(handle, key, to, room));
  const fileName = () => {
    const file = direct.FPDFAnnot_GetFileAttachment(handle);
    return file ? stringFrom(api, (to, room) => direct.FPDFAttachment_GetName(file, to, room)) : "";
  };
  const text = tidy(
    kind === "link"
      ? addressOf(loaded, handle)
      : kind === "field"
        ? valueOf(loaded, handle)
        : kind === "file"
          ? fileName()
          : entry("Contents"),
  );
  const isRemark = kind !== "link" && kind !== "field";
  if (!isRemark && text === "") return undefined;
  direct.FPDFAnnot_GetRect(handle, scratch);
  const [x0, y0, x1, y1] = floatsAt(loaded);
  const box = boxAround([
    { x: x0, y: y0 },
    { x: x1, y: y1 },
  ]);
  const parts = partsOf(loaded, handle, kind);
  const annotation = { kind, box, parts: parts.length > 0 ? parts : [box], text, author: "" };
  if (!isRemark) return annotation;
  const parent = api.FPDFAnnot_GetLinkedAnnot(handle, "IRT");
  const answers = parent ? direct.FPDFPage_GetAnnotIndex(page, parent) : undefined;
  if (parent) direct.FPDFPage_CloseAnnot(parent);
  // The two halves of a replacement are a group, and both may hold its text.
  if (parent && entry("RT") === "Group") return { ...annotation, text: kind === "caret" ? text : "" };
  return { ...annotation, author: tidy(entry("T")), intent: entry(kind === "stamp" ? "Name" : "IT"), answers };
}

/** A page's annotations by their places in its list, without those that cannot be seen. */
export function annotationsOf(loaded: LoadedPage): Map<number, Annotation> {
  const { direct, page } = loaded;
  const annotations = new Map<number, Annotation>();
  for (let at = 0, count = Math.min(direct.FPDFPage_GetAnnotCount(page), MAX_ANNOTATIONS); at < count; at++) {
    const handle = direct.FPDFPage_GetAnnot(page, at);
    const annotation = handle ? annotationOf(loaded, handle) : undefined;
    if (handle) direct.FPDFPage_CloseAnnot(handle);
    if (annotation) annotations.set(at, annotation);
  }
  return annotations;
}
