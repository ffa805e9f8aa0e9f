import { messageOf } from "../../core/errors.js";
import type { Log } from "../../core/log.js";
import type { ChatModel } from "../../core/ports/chat-model.js";
import type { ChatSettings, Settings } from "../../settings.js";
import { chatSourcesOf, readChat, type ChatSources } from "../../settings/chat.js";
import { stampOf } from "../../settings/saved-chat.js";

/** The chat model in use. It follows the saved one, whichever process changes that, so nothing needs a restart. */
export class CurrentChat {
  readonly sources: ChatSources;
  onConnect?: () => void;
  private stamp: string;
  private opened?: { chat: ChatSettings; model: ChatModel };

  constructor(
    private readonly all: Settings,
    private readonly log: Log,
  ) {
    this.sources = all.chatSources ?? chatSourcesOf({}, all.dataFolder);
    this.stamp = stampOf(this.sources.file);
  }

  settings(): ChatSettings | undefined {
    const stamp = stampOf(this.sources.file);
    if (stamp === this.stamp) return this.all.chat;
    this.stamp = stamp;
    try {
      this.all.chat = readChat(this.sources);
      this.log("info", "chat model changed", { model: this.all.chat?.model });
    } catch (error) {
      // The model before may be one that was just disconnected, so it gets no more text.
      this.all.chat = undefined;
      this.log("warn", "no chat model", { cause: messageOf(error) });
    }
    if (this.all.chat) this.onConnect?.();
    return this.all.chat;
  }

  async model(): Promise<ChatModel | undefined> {
    const chat = this.settings();
    if (!chat) return undefined;
    const { OpenAiChat } = await import("../../adapters/openai/openai-chat.js");
    if (this.opened?.chat !== chat) this.opened = { chat, model: new OpenAiChat(chat, this.log) };
    return this.opened.model;
  }
}
