import { PDFDocument } from "pdf-lib";
import { expect, vi } from "vitest";
import { Docent, readSettings } from "../../src/docent.js";
import { readServerSettings } from "../../src/settings.js";
import { TurnStore } from "../../src/conversation/state/turn-store.js";
import { startServer } from "../../src/web/server.js";
import { PATIENCE } from "./connector.js";
import { testEnvironment } from "./docent.js";

/** A Docent and its server on a free port. Given the `env` of an earlier one, it is a restart on the same data. */
export async function serve(env = testEnvironment(), timing = undefined) {
  const logs = [];
  const log = (level, event, fields) => logs.push({ level, event, ...fields });
  const docent = await Docent.open({ settings: readSettings(env), log });
  docent.start();
  const server = await startServer({ docent, log, timing, settings: readServerSettings({ PORT: "0", ...env }) });
  let closed;
  return {
    env,
    logs,
    docent,
    url: server.url,
    post: (activity, headers = {}) =>
      fetch(`${server.url}/api/messages`, {
        method: "POST",
        headers: { "content-type": "application/json", ...headers },
        body: JSON.stringify(activity),
      }),
    /** Resolves when no turn is pending, so that what it has not said by then it never will. */
    idle: () => vi.waitFor(async () => expect((await new TurnStore(docent).pending()).length).toBe(0), PATIENCE),
    close: () => (closed ??= server.close().then(() => docent.close())),
  };
}

/** A PDF with one page for each list of lines. */
export async function pdfOf(...pages) {
  const pdf = await PDFDocument.create();
  for (const lines of pages) pdf.addPage().drawText(lines.join("\n"), { x: 60, y: 640, size: 11, lineHeight: 15 });
  return Buffer.from(await pdf.save());
}

export const handbookPdf = () =>
  pdfOf(
    ["The Harbour Street office opens at eight in the morning.", "Visitors sign in at the front desk."],
    ["Every employee gets 27 days of paid holiday a year.", "Unused days lapse at the end of March."],
  );
