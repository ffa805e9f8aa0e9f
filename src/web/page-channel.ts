import { createHash, randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Bot } from "../conversation/bot.js";
import type { Channel } from "../conversation/channel.js";
import { linksToFile } from "../conversation/question/missing-attachment.js";
import type { Reply } from "../conversation/reply.js";
import { MAX_TEXT_CHARS, messageTurn, turnIdOf, type Origin, type Turn } from "../conversation/turn.js";
import { filesOf } from "../conversation/visible-files.js";
import type { Document } from "../core/document.js";
import { attachmentNameOf } from "../core/file-name.js";
import { spokenOf } from "../core/i18n/words.js";
import { languageOf } from "../core/language.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { libraryName } from "../core/scope.js";
import { READABLE } from "../docent.js";
import { packagePath } from "./assets.js";
import { HttpError } from "./http.js";
import { pageMessageOf, type PageMessage } from "./page-message.js";
import type { WireDraft, WireFile, WireState } from "./page/wire.js";
import { Transcript } from "./transcript.js";
import { WaitingUploads } from "./uploads.js";

const USER = "page";
const LIBRARY = libraryName(undefined, "user", USER);

/** The chat page as a channel: one personal chat, whose messages are kept for the page to fetch. */
export class PageChannel implements Channel<PageMessage> {
  readonly name = "page";
  readonly guide = "Docent manual.md";
  /** Links are relative, so they still open after a restart on another port. */
  readonly linkBase = "";
  readonly gapMs = 250;
  readonly uploads = new WaitingUploads();
  readonly transcript: Transcript;
  private manualAdded?: Promise<void>;

  constructor(private readonly bot: Bot) {
    this.transcript = new Transcript(bot.services.docent);
  }

  async state(): Promise<WireState> {
    const { docent, turns } = this.bot.services;
    const conversation = await this.conversation();
    // Asked before the messages are read, so that "not working" never comes without the last reply.
    const working = (await turns.pending(LIBRARY)).some(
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
    const conversation = await this.conversation();
    const question = text.replace(/\s+/g, " ").trim().slice(0, MAX_TEXT_CHARS);
    const origin: Origin = {
      ...{ channel: this.name, chatKind: "personal", library: LIBRARY, conversation, user: USER },
      reference: { activityId: id, user: { id: USER } },
      language: spokenOf(languageOf(question)),
    };
    const files = uploads.map(({ name, url }) => ({ name: attachmentNameOf(name), url }));
    await this.transcript.append(conversation, { id, from: "user", text, files: uploads.map(({ name }) => name) });
    const turn = {
      ...messageTurn(origin, turnIdOf(origin, id), question, files, within ?? []),
      linked: linksToFile(question),
    };
    if (!(await this.bot.receive(turn, this)))
      throw new HttpError(429, "Docent is too busy. Send it again in a minute.");
  }

  remove(file: string): Promise<boolean> {
    return this.bot.services.docent.remove(LIBRARY, file);
  }

  async clear(): Promise<void> {
    await this.transcript.clear();
    await this.bot.services.docent.forget(LIBRARY);
  }

  render(reply: Reply): PageMessage[] {
    return [pageMessageOf(reply)];
  }

  async send({ conversation }: Origin, message: PageMessage): Promise<string> {
    const id = randomUUID();
    await this.transcript.append(conversation, { id, ...message });
    return id;
  }

  update({ conversation }: Origin, id: string, message: PageMessage): Promise<void> {
    return this.transcript.replace(conversation, { id, ...message });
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
    const { docent } = this.bot.services;
    const state = docent.store<string>("page");
    const content = await readFile(packagePath("#docs/manual.md"));
    const digest = createHash("sha256").update(content).digest("hex");
    if ((await state.get("manual")) === digest) return;
    await docent.accept({ library: LIBRARY, file: this.guide, content });
    await state.put("manual", digest);
  }
}

/** All that is left of such a turn is to think of questions. */
const isAnswered = ({ question, said }: Turn) => (question ? "replied" : "outcome") in said;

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
