import type { ServerSettings } from "../../settings.js";
import type { Channel, Live, Reference, Reply, Streaming } from "../channel.js";
import type { Turn, TurnFile } from "../turn.js";
import { NotTaken } from "../../core/i18n/words.js";
import { atOrigins, isLocalAddress, type AddressCheck } from "./addresses.js";
import { Connector } from "./connector.js";
import { download } from "./download.js";
import { Graph } from "./graph.js";
import type { Timing } from "./pace.js";
import { Stream } from "./stream.js";
import { AccessTokens } from "./tokens.js";
import { startTyping } from "./typing.js";

/** Teams, or a stand-in for it on this machine when the bot has no identity. */
export class TeamsChannel implements Channel {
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

  send(reference: Reference, { activity }: Reply, signal: AbortSignal): Promise<string | undefined> {
    return this.connector.send(reference, activity, { signal });
  }

  async update(reference: Reference, id: string, { activity, passing }: Reply, signal: AbortSignal): Promise<void> {
    if (!passing || this.connector.hasRoom(reference))
      await this.connector.send(reference, activity, { id, once: passing, signal });
  }

  typing(reference: Reference, delayMs: number, signal: AbortSignal): () => void {
    return startTyping(this.connector, reference, delayMs, signal);
  }

  stream(reference: Reference, options: Streaming): Live {
    return new Stream(this.connector, reference, options);
  }

  async download(file: TurnFile & { url: string }, turn: Turn, signal: AbortSignal): Promise<Uint8Array> {
    const allows = this.isFileAddress;
    if (file.from === "graph") {
      if (!this.posts) throw new NotTaken("noAddress");
      return this.posts.download(turn, file, signal);
    }
    if (file.from !== "paste") return download(file, { allows, signal });
    // A pasted picture needs the bot's token, which goes to the connector that sent the message and nowhere else.
    const atConnector = atOrigins([new URL(turn.reference.serviceUrl ?? "").origin])(file.url);
    const trusted = atConnector ? { token: await this.tokens?.forConnector() } : undefined;
    return download(file, { allows, trusted, signal });
  }
}
