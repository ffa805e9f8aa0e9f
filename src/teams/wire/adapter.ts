import { setTimeout as sleep } from "node:timers/promises";
import {
  CloudAdapter,
  ConfigurationBotFrameworkAuthentication,
  ConfigurationServiceClientCredentialFactory,
  type Activity,
  type TurnContext,
} from "botbuilder";
import { messageOf } from "../../core/errors.js";
import { textAt } from "../../core/json.js";
import type { BotIdentity } from "../../settings.js";
import { CONNECTOR } from "./tokens.js";

/** The SDK would wait for the key server for ever. Teams gives up after 15 seconds. */
const KEYS_DEADLINE_MS = 10_000;

export class Unauthenticated extends Error {}

/** Tells the SDK which app this is. Replies go through `Connector`, so the SDK's own clients get no token. */
class NoCredentials extends ConfigurationServiceClientCredentialFactory {
  constructor(private readonly ownId?: string) {
    super();
  }

  override isValidAppId(appId?: string) {
    return Promise.resolve(this.ownId !== undefined && appId === this.ownId);
  }

  override isAuthenticationDisabled() {
    return Promise.resolve(this.ownId === undefined);
  }

  override createCredentials() {
    return Promise.resolve({ signRequest: <Request>(request: Request) => Promise.resolve(request) });
  }
}

/** A `CloudAdapter` that returns its outcome. `process` prints stack traces and answers a wrong signature with 500. */
export class Adapter extends CloudAdapter {
  constructor(
    private readonly identity: BotIdentity | undefined,
    openIdUrl: string,
  ) {
    // Giving one of these discards the SDK's defaults for all.
    const addresses = {
      ToBotFromChannelOpenIdMetadataUrl: openIdUrl,
      ToBotFromChannelTokenIssuer: CONNECTOR,
      ToChannelFromBotOAuthScope: CONNECTOR,
      OAuthUrl: CONNECTOR,
    };
    // eslint-disable-next-line @typescript-eslint/no-unsafe-class-instance-assignment -- The SDK's own factories implement that class, and do not extend it.
    super(new ConfigurationBotFrameworkAuthentication(addresses, new NoCredentials(identity?.appId)));
  }

  /** Checks the token, then runs `logic` as the activity's turn and resolves to its result. */
  async admit<T>(authorization: string, activity: Activity, logic: (context: TurnContext) => Promise<T>) {
    const caller = await this.authenticate(this.identity ? authorization : "", activity);
    let result: T | undefined;
    await this.processActivity(caller, activity, async (context) => {
      result = await logic(context);
    });
    return result;
  }

  private async authenticate(authorization: string, activity: Activity) {
    // The SDK also takes the tokens of emulators and skills, and for those it does not compare `serviceUrl`.
    if (this.identity && issuerOf(authorization) !== CONNECTOR)
      throw new Unauthenticated("The token was not issued by the Bot Framework.");
    const settled = new AbortController();
    const late = sleep(KEYS_DEADLINE_MS, undefined, { signal: settled.signal }).then(() => {
      throw new Error("The key server did not answer.");
    });
    try {
      return await Promise.race([this.botFrameworkAuthentication.authenticateRequest(activity, authorization), late]);
    } catch (error) {
      throw new Unauthenticated(messageOf(error));
    } finally {
      settled.abort();
    }
  }
}

function issuerOf(authorization: string): string | undefined {
  const [, claims = ""] = /^Bearer [\w-]+\.([\w-]+)\.[\w-]+$/i.exec(authorization) ?? [];
  try {
    return textAt(JSON.parse(Buffer.from(claims, "base64url").toString()), "iss");
  } catch {
    return undefined;
  }
}
