import { once } from "node:events";
import { messageOf } from "../../core/errors.js";
import type { Log } from "../../core/log.js";
import { readServerSettings, readSettings } from "../../settings.js";
import type { Command } from "../command.js";
import { withDocent } from "../with-docent.js";

export const serve: Command = {
  summary: "Run the bot, and without an app id its chat page too.",
  flags: {
    "no-workers": { help: `leave reading and embedding to "docent worker"` },
    json: { help: "print the address as a JSON object" },
  },

  async run({ flags, output }) {
    const settings = readServerSettings();
    const own = readSettings();
    if (flags["no-workers"]) own.work.enabled = false;
    const print: Log = (level, event, fields) => {
      output.endProgress();
      process.stderr.write(`${JSON.stringify({ time: new Date().toISOString(), level, event, ...fields })}\n`);
    };
    const stopAsked = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
    const { startServer } = await import("../../web/server.js");
    const { withRequestId } = await import("../../web/request-log.js");
    const { withTelemetry } = await import("../../docent/telemetry.js");
    const log = withRequestId(await withTelemetry(print));

    return withDocent(
      output,
      async (docent) => {
        const server = await startServer({ docent, settings, log });
        const restoreConsole = logConsole(log);
        if (own.work.enabled) {
          docent.start();
          docent.prepareReader();
        }
        const { dataFolder, chat } = own;
        output.result(
          { url: server.url },
          [
            settings.identity
              ? `Docent is listening at ${server.url}/api/messages`
              : `Docent is running. Open ${server.url} to try it.`,
            `Data folder: ${dataFolder}`,
            `Answers: ${chat ? `written by ${chat.model}` : 'quoted from the files (no chat model is set; "docent setup" connects one)'}`,
          ].join("\n"),
        );
        if (settings.identity && !settings.publicUrl)
          log("warn", "no public address", {
            cause: "Without DOCENT_PUBLIC_URL, sources do not open and Add files is not offered.",
          });
        // The bot answers by keywords while the models are fetched.
        void docent.prepareModels().then(
          () => {
            const { notice } = docent.status();
            if (!output.interactive)
              log(notice ? "warn" : "info", notice ? "keywords only" : "models ready", { cause: notice });
            else output.note(notice ? `${notice} Docent searches by keywords only.` : "The language models are ready.");
          },
          () => undefined,
        );
        await stopAsked;
        log("info", "stopping");
        await server.close().finally(restoreConsole);
        return 0;
      },
      log,
      own,
    );
  },
};

/** The Bot Framework SDK prints stacks and keys when it refuses a token. This keeps the log to one JSON object a line. */
function logConsole(log: Log): () => void {
  const { error } = console;
  console.error = (first: unknown) => log("warn", "console", { cause: messageOf(first) });
  return () => (console.error = error);
}
