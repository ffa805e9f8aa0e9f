import type { Block, Page } from "../../core/page.js";
import { allowanceOf, formatCount } from "../read/limits.js";
import type { Reader } from "../reading.js";
import { withPicturesRead } from "./pictures/picture.js";
import { noteBlocks } from "./sheet/comments.js";
import { drawingBlocks } from "./sheet/drawings.js";
import { gridBlocks } from "./sheet/grid-blocks.js";
import type { Unread } from "./sheet/marks/sheet-marks.js";
import { labelOf, sheetsOf, type Sheet } from "./sheet/workbook.js";

/** The names that Excel gives new sheets, which say nothing about them. */
const DEFAULT_NAME = /^(Sheet|Tabelle|Hoja|Feuil|Blad|Foglio|Planilha|Лист|ورقة|工作表) ?\d+$/;

const UNREAD: Record<Unread, string> = {
  pictures:
    "has pictures or embedded files, which were not read. Save the workbook as .xlsx to have its pictures read.",
  objects: "has embedded files, which were not read. Add them by themselves.",
  controls: "has form controls, such as tick boxes, which were not read.",
  rules: "strikes out cells by conditional formatting, which is not worked out, so those cells are read as live text.",
  formats: "has damaged formatting, so anything that is struck out is read as live text.",
};

const counted = (count: number, noun: string) =>
  count > 0 ? [`${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`] : [];

function noticesOf({ name, state, grid, marks, uncomputed }: Sheet): string[] {
  const hidden = [
    ...counted(grid.hidden.rows.size, "hidden row"),
    ...counted(grid.hidden.columns.size, "hidden column"),
  ];
  return [
    state === "hidden" && grid.rows.length > 0 && "is hidden, and was read too.",
    hidden.length > 0 && `has ${hidden.join(" and ")}. What is hidden was read too, and is marked.`,
    uncomputed > 0 && "has formulas with no saved result, which are left empty. Save it again in Excel.",
    ...[...marks.unread].map((kind) => UNREAD[kind]),
  ].flatMap((notice) => (notice ? `Sheet ${name} ${notice}` : []));
}

export const readExcel: Reader = async (request) => {
  const allowance = allowanceOf(request);
  const pages: Page[] = [];
  const notices: string[] = [];
  for (const sheet of await sheetsOf(request.content, allowance)) {
    const { name } = sheet;
    if (!("grid" in sheet)) {
      notices.push(
        sheet.state === "damaged"
          ? `Sheet ${name} is damaged and was not read. Save the workbook again in Excel.`
          : `Sheet ${name} was left out, because it is hidden so that Excel's menus cannot show it.`,
      );
      continue;
    }
    const blocks = [
      ...gridBlocks(sheet.grid),
      ...sheet.marks.textBoxes.flatMap((text): Block[] => (text ? [{ kind: "paragraph", text }] : [])),
      ...(await withPicturesRead(drawingBlocks(sheet.part, allowance), request, `sheet ${name}`)),
      ...noteBlocks(sheet.notes, sheet.grid),
    ];
    if (blocks.length > 0 && !DEFAULT_NAME.test(name)) blocks.unshift({ kind: "heading", level: 1, text: name });
    pages.push({ label: labelOf(sheet), blocks });
    notices.push(...noticesOf(sheet));
  }
  return { totalPages: 0, pages, notices };
};
