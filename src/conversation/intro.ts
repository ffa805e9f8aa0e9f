import type { RichLine } from "../core/markdown.js";
import { READABLE } from "../docent.js";
import type { ChatCommand } from "./commands/command.js";
import type { Reply } from "./reply.js";
import type { TurnContext } from "./turn-context.js";

/** The dialog is a page of Docent's, so there is none without a public address. A personal chat has its own paperclip. */
export const offersUpload = ({ turn, channel }: TurnContext) =>
  turn.chatKind !== "personal" && Boolean(channel.linkBase);

/** How to give the bot a file here. */
function howToAdd({ turn, channel, words }: TurnContext): RichLine {
  return words.line(
    turn.chatKind === "personal" ? "promptPersonal" : channel.linkBase ? "promptGroup" : "unseenNoButton",
  );
}

/** The welcome, and the reply to `help`. */
export function helpReply(context: TurnContext, listed: readonly ChatCommand[]): Reply {
  const { words } = context;
  const commands = listed.flatMap(({ help }) =>
    help ? { usage: help.usage, summary: words.plain(help.summary, { column: "{Column}" }) } : [],
  );
  const help = {
    tagline: words.line("tagline"),
    prompt: howToAdd(context),
    formats: words.line("formats", { formats: READABLE }),
    commands,
  };
  const usages = commands.map(({ usage, summary }): RichLine => [{ bold: usage }, `: ${summary}`]);
  const lines = [help.tagline, help.prompt, help.formats, words.line("commands"), ...usages];
  return { kind: "help", help, lines, offersUpload: offersUpload(context) };
}

/** For a message with nothing in it, which in a group may be a file that the channel left out. */
export const promptReply = (context: TurnContext, lead: RichLine = []) =>
  offer(context, [...lead, ...howToAdd(context)]);

export function offerReply(context: TurnContext, why: "unseenGroup" | "unseenMaybe" | "noFiles"): Reply {
  const { turn, channel, words } = context;
  if (why === "noFiles") return promptReply(context, [...words.line("noFiles"), " "]);
  const inGroup = channel.linkBase ? why : "unseenNoButton";
  return offer(context, words.line(turn.chatKind === "personal" ? "unseenPersonal" : inGroup));
}

const offer = (context: TurnContext, line: RichLine): Reply => ({
  kind: "note",
  lines: [line],
  offersUpload: offersUpload(context),
});
