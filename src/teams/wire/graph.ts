import { setTimeout as sleep } from "node:timers/promises";
import type { Posts } from "../../conversation/channel.js";
import type { Post, Turn, TurnFile } from "../../conversation/turn.js";
import { tooLarge } from "../../conversation/upload/too-large.js";
import { attachmentNameOf } from "../../core/file-name.js";
import { NotTaken } from "../../core/i18n/words.js";
import { listAt, textAt, valueAt } from "../../core/json.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { textOfHtml } from "../html-text.js";
import type { AddressCheck } from "./addresses.js";
import { bearer, call, faultOf } from "./call.js";
import { referenceOf, type Connector } from "./connector.js";
import { download } from "./download.js";
import { withRetries } from "./retry.js";
import type { AccessTokens } from "./tokens.js";

/** Someone is waiting, and the upload dialog is there to fall back on. */
const ATTEMPTS = 3;
/** A message can reach the bot a moment before Graph has it. */
const LAG_MS = 1000;

const pathOf = (...parts: string[]) => parts.map(encodeURIComponent).join("/");

/** Reads the messages of channels and group chats, whose files Teams leaves out of the activity. */
export class Graph implements Posts {
  constructor(
    private readonly url: string,
    private readonly parts: { tokens: AccessTokens; connector: Connector; allows: AddressCheck },
  ) {}

  async read(turn: Turn, message: string, signal: AbortSignal): Promise<{ text: string; files: TurnFile[] }> {
    const { root, channel } = postOf(turn);
    const within = channel ? await this.channelPath(turn) : pathOf("chats", turn.conversation);
    // A reply has its own address. The root's would give the root's files.
    const steps = root && root !== message ? [root, "replies", message] : [message];
    const read = () => this.get(turn, `${within}/messages/${pathOf(...steps)}`, signal);
    const body = await read().catch(async (error: unknown) => {
      if (faultOf(error).status !== 404) throw error;
      await sleep(LAG_MS, undefined, { signal });
      return read();
    });
    const files = listAt(body, "attachments")
      .filter((attachment) => textAt(attachment, "contentType") === "reference")
      .map((file): TurnFile => ({
        name: attachmentNameOf(textAt(file, "name")),
        url: textAt(file, "contentUrl"),
        from: "graph",
      }));
    return { text: textOfHtml(textAt(body, "body", "content") ?? ""), files };
  }

  /** The app may read every file of the tenant, and a sender can attach a link to any. So the drive is checked first. */
  async download(turn: Turn, file: { name: string; url: string }, signal: AbortSignal): Promise<Uint8Array> {
    const path = `shares/u!${Buffer.from(file.url).toString("base64url")}/driveItem`;
    try {
      const item = await this.get(turn, path, signal);
      const drive = textAt(item, "parentReference", "driveId");
      if (!drive || !(await this.mayRead(turn, drive, signal))) throw new NotTaken("otherDrive");
      if (Number(valueAt(item, "size")) > MAX_FILE_BYTES) throw tooLarge();
    } catch (error) {
      const { status = 0 } = faultOf(error);
      throw [401, 403, 404].includes(status) ? new NotTaken("noConsent") : error;
    }
    const trusted = { token: await this.token(turn) };
    const url = `${this.url}/v1.0/${path}/content`;
    return download({ name: file.name, url }, { allows: this.parts.allows, trusted, signal });
  }

  private async mayRead(turn: Turn, drive: string, signal: AbortSignal): Promise<boolean> {
    const driveAt = async (path: string, ...field: string[]) => {
      const found = await this.get(turn, path, signal).catch((error: unknown) => {
        if (![400, 403, 404].includes(faultOf(error).status ?? 0)) throw error;
      });
      return textAt(found, ...field);
    };
    const folder = postOf(turn).channel && `${await this.channelPath(turn)}/filesFolder`;
    if (folder && drive === (await driveAt(folder, "parentReference", "driveId"))) return true;
    return drive === (await driveAt(pathOf("users", turn.user, "drive"), "id"));
  }

  /** Graph knows a team by its group's id, and not by the `19:…` id that Teams gives it. */
  private async channelPath(turn: Turn): Promise<string> {
    const post = postOf(turn);
    post.group ??= turn.team && (await this.parts.connector.groupOf(referenceOf(turn), turn.team));
    if (!post.group) throw new NotTaken("noConsent");
    return pathOf("teams", post.group, "channels", post.channel ?? "");
  }

  private token(turn: Turn): Promise<string> {
    return this.parts.tokens.for(this.url, postOf(turn).tenant);
  }

  private get(turn: Turn, path: string, signal: AbortSignal): Promise<unknown> {
    const attempt = async () => call("Graph", `${this.url}/v1.0/${path}`, { headers: bearer(await this.token(turn)) });
    return withRetries(attempt, { attempts: ATTEMPTS, idempotent: true, signal });
  }
}

function postOf({ post }: Turn): Post {
  if (!post) throw new NotTaken("noAddress");
  return post;
}
