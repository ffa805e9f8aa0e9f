import { createHash, randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import type { Bot } from "../conversation/bot.js";
import type { Channel } from "../conversation/channel.js";
import { decideRemoval } from "../conversation/confirm/decide-removal.js";
import { linksToFile } from "../conversation/question/missing-attachment.js";
import { note, type Reply } from "../conversation/reply.js";
import { MAX_TEXT_CHARS, messageTurn, turnIdOf, type Origin, type Turn, type TurnFile } from "../conversation/turn.js";
import { unsentCauseOf } from "../conversation/upload/outcome.js";
import { filesOf } from "../conversation/visible-files.js";
import { versionOf } from "../core/digest.js";
import type { Document } from "../core/document.js";
import { attachmentNameOf } from "../core/file-name.js";
import { spokenOf, Words } from "../core/i18n/words.js";
import { languageOf } from "../core/language.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { libraryName } from "../core/scope.js";
import { READABLE } from "../docent.js";
import { packagePath } from "./assets.js";
import { HttpError } from "./http.js";
import { pageMessageOf, type PageMessage } from "./page-message.js";
import { pageReplyOf } from "./page-reply.js";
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
    const origin = this.originOf(conversation, id, question);
    const files = uploads.map(({ name, url, unsent, pasted }): TurnFile => ({
      name: attachmentNameOf(name),
      ...(unsent ? { error: unsentCauseOf(new Words(origin.language), unsent) } : { url }),
      ...(pasted && { from: "paste" }),
    }));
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

  /** A press on Remove or Cancel. What came of it takes the question's place, so a second press finds none. */
  decide(id: string, remove: boolean): Promise<void> {
    const { services } = this.bot;
    return services.locks.run(`page decision ${id}`, async () => {
      const conversation = await this.conversation();
      const asked = (await this.transcript.messages(conversation)).find((message) => message.id === id);
      if (!asked?.removes) return;
      const origin = this.originOf(conversation, id, "");
      const line = await decideRemoval(services, { origin, version: asked.version, remove });
      await this.update(origin, id, pageMessageOf(note(line)));
    });
  }

  async clear(): Promise<void> {
    await this.transcript.clear();
    await this.bot.services.docent.forget(LIBRARY);
  }

  render(reply: Reply, words: Words): PageMessage[] {
    return [pageReplyOf(reply, words)];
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

  private originOf(conversation: string, activityId: string, text: string): Origin {
    return {
      ...{ channel: this.name, chatKind: "personal", library: LIBRARY, conversation, user: USER },
      reference: { activityId, user: { id: USER } },
      language: spokenOf(languageOf(text)),
    };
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

/** All that is left of such a turn is to complete its card. */
const isAnswered = ({ question, said }: Turn) => (question ? "replied" : "outcome") in said;

/** Newest first, so that a file which has just been dropped is in view. */
function rowsOf(documents: Document[]): WireFile[] {
  return documents
    .toSorted((a, b) => b.addedAt - a.addedAt)
    .map((document) => {
      const { file, state, pages, totalPages, passages, embedded, picturesToRead } = document;
      return { file, version: versionOf(document), state, pages, totalPages, passages, embedded, picturesToRead };
    });
}
