import { setTimeout as sleep } from "node:timers/promises";
import type { Activity, ConversationReference } from "botbuilder";
import type { Origin } from "../../conversation/turn.js";
import { textAt } from "../../core/json.js";
import { KeyedMutex } from "../../core/keyed-mutex.js";
import { bearer, call, faultOf } from "./call.js";
import { Pace, type Timing } from "./pace.js";
import { MAX_WAIT_MS, withRetries } from "./retry.js";
import type { AccessTokens } from "./tokens.js";

/** With the waits between them, a message outlasts an outage of some four minutes. */
const ATTEMPTS = 20;

export type TeamsReference = Partial<ConversationReference>;

/** A turn that came through Teams holds the whole reference. */
export const referenceOf = ({ reference }: Origin) => reference as TeamsReference;

interface Sending {
  /** The message to replace. Without it, a new one is posted. */
  id?: string;
  /** Tried once, for what the next send makes good anyway. */
  once?: boolean;
  signal: AbortSignal;
}

const conversationOf = (reference: TeamsReference) => reference.conversation?.id ?? "";

const apiOf = ({ serviceUrl = "" }: TeamsReference) => `${serviceUrl.replace(/\/+$/, "")}/v3`;

/**
 * Calls the Bot Framework connector. The SDK's client repeats a POST after a 5xx, which posts it twice, follows
 * redirects with the token, and in its newest version drops citations.
 */
export class Connector {
  private readonly lanes = new KeyedMutex();
  private readonly pace: Pace;

  constructor(
    private readonly tokens: AccessTokens | undefined,
    readonly timing: Timing,
  ) {
    this.pace = new Pace(timing.windows);
  }

  /** Whether the conversation has room for a send that it can do without. */
  hasRoom(reference: TeamsReference): boolean {
    return this.pace.waitMs(conversationOf(reference), true) <= 0;
  }

  /** Sends to one conversation go out one at a time, in the order given. Resolves to the message's id. */
  send(
    reference: TeamsReference,
    activity: Partial<Activity>,
    { id, once, signal }: Sending,
  ): Promise<string | undefined> {
    const { channelId, serviceUrl, conversation, locale, bot, user, activityId } = reference;
    const address = { channelId, serviceUrl, conversation, locale, from: bot, recipient: user };
    const body = JSON.stringify({ ...activity, ...address, ...(id ? { id } : { replyToId: activityId }) });
    const key = conversationOf(reference);
    const path = ["conversations", key, "activities", id ?? activityId].flatMap((part) => part ?? []);
    const url = `${apiOf(reference)}/${path.map(encodeURIComponent).join("/")}`;

    const attempt = async () => {
      for (let ms = this.pace.waitMs(key); ms > 0; ms = this.pace.waitMs(key)) await sleep(ms, undefined, { signal });
      let pauseMs = 0;
      try {
        return textAt(await this.request(url, { method: id ? "PUT" : "POST", body }), "id");
      } catch (error) {
        pauseMs = Math.min(faultOf(error).retryAfterMs ?? 0, MAX_WAIT_MS);
        throw error;
      } finally {
        this.pace.note(key, pauseMs);
      }
    };
    const policy = { attempts: once ? 1 : ATTEMPTS, idempotent: id !== undefined, signal };
    return this.lanes.run(key, () => withRetries(attempt, policy));
  }

  /** The id under which Graph knows a team. */
  async groupOf(reference: TeamsReference, team: string): Promise<string | undefined> {
    return textAt(await this.request(`${apiOf(reference)}/teams/${encodeURIComponent(team)}`, {}), "aadGroupId");
  }

  private async request(url: string, init: RequestInit, renewed = false): Promise<unknown> {
    const headers = { "content-type": "application/json", ...bearer(await this.tokens?.forConnector()) };
    try {
      return await call("Teams", url, { ...init, headers });
    } catch (error) {
      if (!this.tokens || renewed || faultOf(error).status !== 401) throw error;
      this.tokens.discard();
      return this.request(url, init, true);
    }
  }
}
