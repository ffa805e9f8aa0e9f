import { versionOf } from "../../core/digest.js";
import type { Document } from "../../core/document.js";
import { findFile } from "../../core/file-name.js";
import { isReadable } from "../../docent.js";
import { note, type Reply } from "../reply.js";
import { say } from "../say.js";
import { confirmationIn } from "../state/recent.js";
import { filesOf } from "../visible-files.js";
import type { ChatCommand, CommandContext } from "./command.js";
import { files } from "./files.js";

const unquoted = ({ args }: CommandContext) => (args.name ?? "").replace(/^["“„«'‘`]\s?|\s?["”“»'’`]?[.!]?$/g, "");

/** No one file: the list has a button for each. */
const UNNAMED = /^(?:|all|everything|(?:(?:a|all|my|the|this|that|these) ){0,2}(?:files?|documents?))$/i;

/** By its name, or by its name without the ending where only one file has that. */
function meantAmong(documents: Document[], context: CommandContext): Document | undefined {
  const name = unquoted(context);
  const stems = documents.filter(({ file }) => file.replace(/\.\w+$/, "").toLowerCase() === name.toLowerCase());
  const spaced = documents.find(({ file }) => file.replace(/\s+/g, " ") === context.args.name);
  return spaced ?? findFile(documents, name) ?? (stems.length === 1 ? stems[0] : undefined);
}

export const remove: ChatCommand = {
  help: { usage: "remove NAME", summary: "helpRemove" },
  urgent: true,
  pattern:
    /^\/?(?:remove|delete|entferne|entfernen|lösche|quitar|eliminar|supprimer|удалить|удали|إزالة|删除)(?: (?<name>.+))?$/iu,

  // "Remove a user from the list in admin.pdf" is a question.
  async accepts(context) {
    const name = unquoted(context);
    if (UNNAMED.test(name) || (isReadable(name) && !/ (in|from|of|on|per|to) /i.test(name))) return true;
    const { own, shared } = await filesOf(context.docent, context.library);
    return meantAmong([...own, ...shared], context) !== undefined;
  },

  async run(command) {
    const { docent, library, context } = command;
    const { words } = context;
    const name = unquoted(command);
    const { own, shared } = await filesOf(docent, library);
    const document = meantAmong(own, command);
    if (!document && UNNAMED.test(name)) return files.run(command);
    const reply: Reply = document
      ? { kind: "confirmRemove", document, lines: [words.line("confirmRemove", { name: document.file })] }
      : note(words.line(meantAmong(shared, command) ? "sharedFile" : "noSuchFile", { name }));
    const message = await say(context, "answer", reply);
    if (!document) return;
    const asked = { at: context.turn.receivedAt, message, lines: reply.lines, removes: versionOf(document) };
    await confirmationIn(context).put(asked);
  },
};
