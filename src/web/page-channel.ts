import { createHash, randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Document } from "../core/document.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { READABLE } from "../docent.js";
import { FILE_ATTACHMENT } from "../teams/attachments.js";
import type { Bot } from "../teams/bot.js";
import { filesOf } from "../teams/cards/files.js";
import type { Channel, Reference, Reply } from "../teams/channel.js";
import { removeFile } from "../teams/kept/removal.js";
import { libraryOf } from "../teams/library.js";
import type { Turn } from "../teams/turn.js";
import { packagePath } from "./assets.js";
import { HttpError } from "./http.js";
import { pageMessageOf } from "./page-message.js";
import type { WireDraft, WireFile, WireState } from "./page/wire.js";
import { Transcript } from "./transcript.js";
import { Uploads } from "./uploads.js";

/** Holds the digest of the manual that was last put in the library. */
const MANUAL_RECORD = "page/manual";

const USER = { id: "page", name: "You" };
const LIBRARY = libraryOf({ from: USER });

/** Plays Teams' part for the chat page: it gives the bot the activities of a personal chat, and keeps the replies. */
export class PageChannel implements Channel {
  readonly name = "page";
  readonly guide = "Docent manual.md";
  /** Links are relative, so they still open after a restart on another port. */
  readonly linkBase = "";
  readonly gapMs = 250;
  readonly uploads = new Uploads();
  readonly transcript: Transcript;
  private manualAdded?: Promise<void>;

  constructor(private readonly bot: Bot) {
    this.transcript = new Transcript(bot.services.records);
  }

  async state(): Promise<WireState> {
    const { docent, ledger } = this.bot.services;
    const conversation = await this.conversation();
    // Asked before the messages are read, so that "not working" never comes without the last reply.
    const working = (await ledger.owed(LIBRARY)).some(
      (turn) => turn.conversation === conversation && !isAnswered(turn),
    );
    const { own, shared } = await filesOf(docent, LIBRARY);
    return {
      messages: await this.transcript.messages(conversation),
      files: rowsOf(own),
      shared: rowsOf(shared),
      working,
      status: docent.status(),
      manual: this.guide,
      readable: READABLE,
      maxFileBytes: MAX_FILE_BYTES,
    };
  }

  async post({ id, text = "", within, uploads = [] }: WireDraft): Promise<void> {
    const conversation = { id: await this.conversation(), conversationType: "personal", isGroup: false, name: "" };
    const envelope = { type: "message", channelId: this.name, from: USER, recipient: { id: "docent", name: "Docent" } };
    const activity = { ...envelope, conversation, id, text, value: { within }, attachments: uploads.map(attachmentOf) };
    await this.transcript.append(conversation.id, { id, from: "user", text, files: uploads.map(({ name }) => name) });
    const { status } = await this.bot.receive(activity, this);
    if (status !== 200) throw new HttpError(status, "Docent is too busy. Send it again in a minute.");
  }

  remove(file: string): Promise<boolean> {
    return removeFile(this.bot.services.docent, LIBRARY, file);
  }

  async clear(): Promise<void> {
    await this.transcript.clear();
    await this.bot.services.docent.forget(LIBRARY);
  }

  async send({ conversation }: Reference, reply: Reply): Promise<string> {
    const id = randomUUID();
    if (!reply.continues) await this.transcript.append(conversation?.id ?? "", pageMessageOf(id, reply));
    return id;
  }

  update({ conversation }: Reference, id: string, reply: Reply): Promise<void> {
    return this.transcript.replace(conversation?.id ?? "", pageMessageOf(id, reply));
  }

  download({ url }: { url: string }): Promise<Uint8Array> {
    return Promise.resolve(url).then((address) => this.uploads.take(address));
  }

  /** The first use puts the manual in the page's library. */
  private async conversation(): Promise<string> {
    await (this.manualAdded ??= this.addManual().catch((error: unknown) => {
      this.manualAdded = undefined;
      throw error;
    }));
    return this.transcript.conversation();
  }

  /** Each edition is added once, so a manual that was removed stays away. */
  private async addManual(): Promise<void> {
    const { docent, records } = this.bot.services;
    const content = await readFile(packagePath("#docs/manual.md"));
    const digest = createHash("sha256").update(content).digest("hex");
    if ((await records.get(MANUAL_RECORD)) === digest) return;
    await docent.accept({ library: LIBRARY, file: this.guide, content });
    await records.put(MANUAL_RECORD, digest);
  }
}

/** All that is left of such a turn is to think of questions. */
const isAnswered = ({ question, said }: Turn) => (question ? "replied" : "outcome") in said;

function attachmentOf({ name, url }: { name: string; url: string }) {
  return { contentType: FILE_ATTACHMENT, name, content: { downloadUrl: url } };
}

/** Newest first, so that a file which has just been dropped is in view. */
function rowsOf(documents: Document[]): WireFile[] {
  return documents
    .toSorted((a, b) => b.addedAt - a.addedAt)
    .map(({ file, state, pages, totalPages, passages, embedded }) => ({
      file,
      state,
      pages,
      totalPages,
      passages,
      embedded,
    }));
}
