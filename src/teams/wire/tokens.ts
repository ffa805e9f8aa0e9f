import { randomUUID, sign } from "node:crypto";
import { messageOf } from "../../core/errors.js";
import type { BotIdentity, Proof } from "../../settings/identity.js";
import { textAt, valueAt } from "../fields.js";
import { call, CallFailed, faultOf } from "./call.js";

export const CONNECTOR = "https://api.botframework.com";

/** Where a virtual machine gets its managed identity's tokens. */
const INSTANCE_METADATA = "http://169.254.169.254/metadata/identity/oauth2/token";
const RENEW_EARLY_MS = 5 * 60_000;
const ASSERTION_SECONDS = 600;

interface Held {
  token: Promise<string>;
  renewAt: number;
}

/** The bot's own access tokens, one for each resource and tenant, kept until shortly before they expire. */
export class AccessTokens {
  private readonly held = new Map<string, Held>();

  constructor(
    private readonly identity: BotIdentity,
    private readonly loginUrl: string,
  ) {}

  forConnector(): Promise<string> {
    return this.for(CONNECTOR, this.identity.appType === "MultiTenant" ? "botframework.com" : this.identity.tenantId);
  }

  for(resource: string, tenant: string): Promise<string> {
    const key = `${resource} ${tenant}`;
    const present = this.held.get(key);
    if (present && present.renewAt > Date.now()) return present.token;
    const held: Held = {
      renewAt: Infinity,
      token: this.request(resource, tenant)
        .then((body) => {
          const token = textAt(body, "access_token");
          if (!token) throw new Error("Entra sent no token.");
          const seconds = Number(valueAt(body, "expires_in"));
          const expiresAt = seconds ? Date.now() + seconds * 1000 : Number(valueAt(body, "expires_on")) * 1000;
          held.renewAt = expiresAt - RENEW_EARLY_MS;
          return token;
        })
        .catch((error: unknown) => {
          held.renewAt = 0;
          const hint = "Check MicrosoftAppId, MicrosoftAppType, MicrosoftAppTenantId and the bot's credential.";
          throw new CallFailed(`${messageOf(error)} ${hint}`, { ...faultOf(error), unsent: true });
        }),
    };
    this.held.set(key, held);
    return held.token;
  }

  /** For when a service has refused a token before its time. */
  discard(): void {
    this.held.clear();
  }

  private request(resource: string, tenant: string): Promise<unknown> {
    const { appId, proof } = this.identity;
    if (proof.kind === "managed") {
      const { endpoint, header = "" } = proof;
      const query = new URLSearchParams({ "api-version": endpoint ? "2019-08-01" : "2018-02-01", resource });
      query.set("client_id", appId);
      const headers: Record<string, string> = endpoint ? { "x-identity-header": header } : { metadata: "true" };
      return call("The managed identity", `${endpoint ?? INSTANCE_METADATA}?${query.toString()}`, { headers });
    }
    const url = `${this.loginUrl}/${encodeURIComponent(tenant)}/oauth2/v2.0/token`;
    const grant = { grant_type: "client_credentials", client_id: appId, scope: `${resource}/.default` };
    const shown = proof.kind === "secret" ? { client_secret: proof.password } : assertionOf(appId, proof, url);
    return call("Entra", url, { method: "POST", body: new URLSearchParams({ ...grant, ...shown }) });
  }
}

/** A token that the bot signs itself, to show that it holds the certificate's key (RFC 7523). */
function assertionOf(appId: string, { thumbprint, privateKey }: Proof & { kind: "certificate" }, audience: string) {
  const now = Math.floor(Date.now() / 1000);
  const signed = [
    { alg: "RS256", typ: "JWT", x5t: Buffer.from(thumbprint, "hex").toString("base64url") },
    { aud: audience, iss: appId, sub: appId, jti: randomUUID(), nbf: now, exp: now + ASSERTION_SECONDS },
  ]
    .map((part) => Buffer.from(JSON.stringify(part)).toString("base64url"))
    .join(".");
  return {
    client_assertion_type: "urn:ietf:params:oauth:client-assertion-type:jwt-bearer",
    client_assertion: `${signed}.${sign("sha256", Buffer.from(signed), privateKey).toString("base64url")}`,
  };
}
