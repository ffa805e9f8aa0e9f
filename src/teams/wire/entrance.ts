import type { Activity } from "botbuilder";
import type { Bot } from "../../conversation/bot.js";
import { textAt } from "../../core/json.js";
import type { Log } from "../../core/log.js";
import type { ServerSettings } from "../../settings.js";
import { tenantOf } from "../origin.js";
import type { Outcome } from "../outcome.js";
import { receiveActivity } from "../receive.js";
import { Adapter, Unauthenticated } from "./adapter.js";
import type { TeamsChannel } from "./teams-channel.js";

const refusal = (status: number, error: string): Outcome => ({ status, body: { error } });

export const UNAUTHORIZED = refusal(401, "A valid Bot Framework token is required.");

/** Decides who gets in at `POST /api/messages`. Nothing is stored or sent for a request that it refuses. */
export class Entrance {
  private readonly adapter: Adapter;

  constructor(
    private readonly bot: Bot,
    private readonly channel: TeamsChannel,
    private readonly settings: ServerSettings,
    private readonly log: Log,
  ) {
    this.adapter = new Adapter(settings.identity, settings.cloud.openIdUrl);
  }

  /** Returns before the bot has replied to a message. */
  async post(body: unknown, authorization = ""): Promise<Outcome> {
    const { identity } = this.settings;
    if (!textAt(body, "serviceUrl") || !textAt(body, "type") || !textAt(body, "conversation", "id")) {
      return identity ? UNAUTHORIZED : refusal(400, "An activity needs type, serviceUrl and conversation.id.");
    }
    // On other Bot Framework channels the client writes its own tenant and user, and could name anyone's library.
    if (identity && textAt(body, "channelId") !== "msteams")
      return this.refuse(UNAUTHORIZED, "The channel is not Teams.");
    if (!identity && !this.channel.isConnector(textAt(body, "serviceUrl") ?? ""))
      return refusal(403, "Without MicrosoftAppId, serviceUrl must be a loopback address.");
    try {
      const outcome = await this.adapter.admit(authorization, body as Activity, async ({ activity }) => {
        const stranger = this.strangerIn(activity);
        return stranger
          ? this.refuse(refusal(403, stranger), stranger)
          : receiveActivity(this.bot, this.channel, activity);
      });
      return outcome ?? { status: 200 };
    } catch (error) {
      if (!(error instanceof Unauthenticated)) throw error;
      return this.refuse(UNAUTHORIZED, error.message);
    }
  }

  /** A valid token shows only that the Bot Framework sent this. Anyone who knows the app id can make it do that. */
  private strangerIn(activity: Activity): string | undefined {
    const { identity } = this.settings;
    if (!this.channel.isConnector(activity.serviceUrl)) return "The serviceUrl is not in DOCENT_SERVICE_ORIGINS.";
    if (identity && !identity.tenants.includes(tenantOf(activity)?.toLowerCase() ?? ""))
      return "The tenant is neither MicrosoftAppTenantId nor in DOCENT_TENANTS.";
    return undefined;
  }

  private refuse(outcome: Outcome, cause: string): Outcome {
    this.log("warn", "activity refused", { cause });
    return outcome;
  }
}
