import type { Activity } from "botbuilder";
import type { Channel, Live, Streaming } from "../../conversation/channel.js";
import type { Reply } from "../../conversation/reply.js";
import type { Origin, Turn, TurnFile } from "../../conversation/turn.js";
import { NotTaken, type Words } from "../../core/i18n/words.js";
import type { ServerSettings } from "../../settings.js";
import { activitiesOf } from "../render.js";
import { atOrigins, isLocalAddress, type AddressCheck } from "./addresses.js";
import { faultOf } from "./call.js";
import { Connector, referenceOf } from "./connector.js";
import { download } from "./download.js";
import { Graph } from "./graph.js";
import type { Timing } from "./pace.js";
import { Stream } from "./stream.js";
import { AccessTokens } from "./tokens.js";
import { startTyping } from "./typing.js";

/** Teams, or a stand-in for it on this machine when the bot has no identity. */
export class TeamsChannel implements Channel<Partial<Activity>> {
  readonly name: string;
  readonly gapMs: number;
  readonly posts?: Graph;
  readonly isConnector: AddressCheck;
  linkBase?: string;
  private readonly isFileAddress: AddressCheck;
  private readonly tokens?: AccessTokens;
  private readonly connector: Connector;

  constructor({ identity, cloud, graphUrl, publicUrl }: ServerSettings, timing: Timing) {
    // Work left by a run without an identity was never authenticated, and must not be sent the bot's token.
    this.name = `teams/${identity?.appId ?? "local"}`;
    this.gapMs = timing.gapMs;
    this.linkBase = publicUrl;
    this.isConnector = identity ? atOrigins(cloud.serviceOrigins) : isLocalAddress;
    this.isFileAddress = identity ? atOrigins(cloud.fileOrigins) : isLocalAddress;
    const tokens = (this.tokens = identity && new AccessTokens(identity, cloud.loginUrl));
    const connector = (this.connector = new Connector(tokens, timing));
    if (graphUrl && tokens) this.posts = new Graph(graphUrl, { tokens, connector, allows: this.isFileAddress });
  }

  render(reply: Reply, words: Words): Partial<Activity>[] {
    return activitiesOf(reply, words, Boolean(this.linkBase));
  }

  send(to: Origin, activity: Partial<Activity>, signal: AbortSignal): Promise<string | undefined> {
    return this.connector.send(referenceOf(to), activity, { signal });
  }

  async update(
    to: Origin,
    id: string,
    activity: Partial<Activity>,
    { signal, passing }: { signal: AbortSignal; passing?: boolean },
  ): Promise<void> {
    if (!passing || this.connector.hasRoom(referenceOf(to)))
      await this.connector.send(referenceOf(to), activity, { id, once: passing, signal });
  }

  isUnsent(error: unknown): boolean | undefined {
    return faultOf(error).unsent;
  }

  typing(to: Origin, delayMs: number, signal: AbortSignal): () => void {
    return startTyping(this.connector, referenceOf(to), delayMs, signal);
  }

  stream(to: Origin, options: Streaming): Live<Partial<Activity>> {
    return new Stream(this.connector, referenceOf(to), options);
  }

  async download(file: TurnFile & { url: string }, turn: Turn, signal: AbortSignal): Promise<Uint8Array> {
    const allows = this.isFileAddress;
    if (file.from === "graph") {
      if (!this.posts) throw new NotTaken("noAddress");
      return this.posts.download(turn, file, signal);
    }
    if (file.from !== "paste") return download(file, { allows, signal });
    // A pasted picture needs the bot's token, which goes to the connector that sent the message and nowhere else.
    const atConnector = atOrigins([new URL(referenceOf(turn).serviceUrl ?? "").origin])(file.url);
    const trusted = atConnector ? { token: await this.tokens?.forConnector() } : undefined;
    return download(file, { allows, trusted, signal });
  }
}
