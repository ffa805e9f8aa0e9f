import { digestOf } from "../core/digest.js";
import type { Spoken } from "../core/i18n/words.js";
import type { Uploaded } from "../docent.js";

/** More than a question or a command can use. */
export const MAX_TEXT_CHARS = 8000;

export type ChatKind = "personal" | "groupChat" | "channel";

/** Where replies go. It is the channel's own, and may hold more than this. */
export interface Reference {
  /** The id of the message that is being answered. */
  activityId?: string;
  /** The sender, as the channel knows them. */
  user?: { id: string };
}

export interface TurnFile {
  name: string;
  /** May be a credential. It is dropped as soon as the download has ended. */
  url?: string;
  /** Without this it was attached in a personal chat. */
  from?: "paste" | "graph";
  /** Set once the original is stored. */
  documentId?: string;
  unchanged?: boolean;
  /** It takes the place of an earlier file of its name. */
  replaces?: boolean;
  /** The file whose name it came with. It is kept beside that one, as `name`. */
  namesake?: Uploaded["namesake"];
  /** Set once it can be searched. */
  read?: { pages: number; notices?: string[]; picturesToRead?: number };
  error?: string;
  /** It failed, and an earlier file of its name still answers. */
  olderStays?: boolean;
}

/** A message that was quoted in a reply, or its start. */
export interface Quote {
  id?: string;
  preview: string;
}

/** Where a message stands in a channel or group chat. */
export interface Post {
  tenant: string;
  group?: string;
  channel?: string;
  /** The first message of its thread. */
  root?: string;
}

/** Who wrote, and where. It is taken from a message that was let in, and never from what a card sends back. */
export interface Origin {
  channel: string;
  reference: Reference;
  chatKind: ChatKind;
  library: string;
  conversation: string;
  team?: string;
  user: string;
  language: Spoken;
}

/** A message to the bot and how far the reply has got. It is plain JSON, so any process can finish it. */
export interface Turn extends Origin {
  /** The same for every delivery of one message. */
  id: string;
  /** The process that is working on it. */
  owner?: string;
  takeovers?: number;
  /** `message` until it has been counted against the sender's rate limit. */
  kind: "message" | "admitted" | "tooFast" | "busy" | "welcome";
  question: string;
  /** The files that the question was put to, when the client names them. */
  within?: string[];
  files: TurnFile[];
  quotes?: Quote[];
  post?: Post;
  /** Whether the channel has told which files the message has. Missing until it has been asked. */
  looked?: boolean;
  /** It links to a file in the cloud. */
  linked?: boolean;
  receivedAt: number;
  /** The steps that are done, each with the id of its message. */
  said: Record<string, string | null>;
}

export function newTurn(origin: Origin, id: string, kind: Turn["kind"], files: TurnFile[] = []): Turn {
  return { ...origin, id, kind, question: "", files, receivedAt: Date.now(), said: {} };
}

export function originOfTurn({
  channel,
  reference,
  chatKind,
  library,
  conversation,
  team,
  user,
  language,
}: Turn): Origin {
  return { channel, reference, chatKind, library, conversation, team, user, language };
}

/** Names a turn by its message, so that a second delivery is known as one. */
export const turnIdOf = ({ channel, library, conversation }: Origin, message: string) =>
  digestOf(channel, library, conversation, message);

/** The turn of a message that someone typed. */
export function messageTurn(origin: Origin, id: string, text: string, files: TurnFile[], within: string[]): Turn {
  return {
    ...newTurn(origin, id, "message", files),
    // Some clients send a file's name as the text of its message.
    question: files.some(({ name }) => name === text) ? "" : text,
    within: within.length > 0 ? within : undefined,
  };
}

/** Where the app was installed: a team, a user as the channel knows them, or a group chat. */
export function installOf({ team, chatKind, conversation, reference }: Origin): string {
  return digestOf(team ?? (chatKind === "personal" ? reference.user?.id : undefined) ?? conversation);
}

/** What a turn keeps of a file that has been stored. */
export const storedFileOf = ({ document, unchanged, replaces, namesake }: Uploaded): TurnFile => ({
  name: document.file,
  documentId: document.id,
  unchanged,
  replaces,
  namesake,
});
