import { setTimeout as sleep } from "node:timers/promises";
import type { AuthenticationResult, INetworkModule } from "@azure/msal-node";
import { messageOf } from "../../core/errors.js";
import { textAt, valueAt } from "../../core/json.js";
import type { BotIdentity, Proof } from "../../settings/identity.js";
import { call, CallFailed, faultOf } from "./call.js";

export const CONNECTOR = "https://api.botframework.com";

const RENEW_EARLY_MS = 5 * 60_000;
/** MSAL would wait for a managed identity for ever. */
const MANAGED_DEADLINE_MS = 30_000;

interface CachedToken {
  token: Promise<string>;
  renewAt: number;
}

/**
 * The bot's own access tokens, one for each resource and tenant, kept until shortly before they expire.
 * They are cached here and not in MSAL, which sends a request for each caller that arrives before the first reply.
 */
export class AccessTokens {
  private readonly cache = new Map<string, CachedToken>();

  constructor(
    private readonly identity: BotIdentity,
    private readonly loginUrl: string,
  ) {}

  forConnector(): Promise<string> {
    return this.for(CONNECTOR, this.identity.appType === "MultiTenant" ? "botframework.com" : this.identity.tenantId);
  }

  for(resource: string, tenant: string): Promise<string> {
    const key = `${resource} ${tenant}`;
    const present = this.cache.get(key);
    if (present && present.renewAt > Date.now()) return present.token;
    const cached: CachedToken = {
      renewAt: Infinity,
      token: this.request(resource, tenant)
        .then((result) => {
          if (!result?.accessToken) throw new Error("Entra sent no token.");
          cached.renewAt = Number(result.expiresOn) - RENEW_EARLY_MS;
          return result.accessToken;
        })
        .catch((error: unknown) => {
          cached.renewAt = 0;
          const hint = "Check MicrosoftAppId, MicrosoftAppType, MicrosoftAppTenantId and the bot's credential.";
          throw new CallFailed(`${messageOf(error)} ${hint}`, { ...faultOf(error), unsent: true });
        }),
    };
    this.cache.set(key, cached);
    return cached.token;
  }

  /** For when a service has refused a token before its time. */
  discard(): void {
    this.cache.clear();
  }

  private request(resource: string, tenant: string): Promise<AuthenticationResult | null> {
    const { appId, proof } = this.identity;
    if (proof.kind === "managed") return fromManagedIdentity(appId, proof.endpoint, resource);
    return fromEntra(appId, proof, `${this.loginUrl}/${encodeURIComponent(tenant)}/oauth2/v2.0/token`, resource);
  }
}

async function fromEntra(clientId: string, proof: Exclude<Proof, { kind: "managed" }>, url: string, resource: string) {
  const { ConfidentialClientApplication } = await import("@azure/msal-node");
  const credential = proof.kind === "secret" ? { clientSecret: proof.password } : { clientCertificate: proof };
  // With its metadata given, MSAL looks nothing up, and takes a token address that is plain HTTP on loopback.
  const authorityMetadata = JSON.stringify({ token_endpoint: url, authorization_endpoint: url, issuer: url });
  // MSAL replaces a network client's error with its own, which has neither the status nor Entra's code.
  let failure: unknown;
  const networkClient: INetworkModule = {
    sendGetRequestAsync: () => Promise.reject(new Error("A token request needs no look-up.")),
    async sendPostRequestAsync(_, options) {
      const body = await call("Entra", url, { ...options, method: "POST" }).catch((error: unknown) => {
        throw (failure = error);
      });
      return { status: 200, headers: {}, body: (body ?? {}) as never };
    },
  };
  const auth = {
    clientId,
    ...credential,
    authority: url.replace(/^http:/i, "https:"),
    authorityMetadata,
    knownAuthorities: [new URL(url).host],
  };
  return new ConfidentialClientApplication({ auth, system: { networkClient } })
    .acquireTokenByClientCredential({ scopes: [`${resource}/.default`] })
    .catch((error: unknown) => {
      throw failure ?? error;
    });
}

/** MSAL finds the platform's token service in the process's environment, and else asks a virtual machine's. */
async function fromManagedIdentity(clientId: string, endpoint: string | undefined, resource: string) {
  const { ManagedIdentityApplication, ManagedIdentitySourceNames } = await import("@azure/msal-node");
  const app = new ManagedIdentityApplication({ managedIdentityIdParams: { userAssignedClientId: clientId } });
  if (endpoint && app.getManagedIdentitySource() === ManagedIdentitySourceNames.DEFAULT_TO_IMDS)
    throw new Error("A managed identity needs both IDENTITY_ENDPOINT and IDENTITY_HEADER in the environment.");
  const late = sleep(MANAGED_DEADLINE_MS, undefined, { ref: false }).then(() => {
    throw new Error("The managed identity did not answer.");
  });
  const acquired = app.acquireToken({ resource, forceRefresh: true }).catch((error: unknown) => {
    // The service's own words can repeat what was sent, so only the code is passed on.
    const code = /AADSTS\d+/.exec(messageOf(error))?.[0] ?? textAt(error, "errorCode") ?? "no code";
    const status = Number(valueAt(error, "status")) || undefined;
    throw new CallFailed(`The managed identity gave no token (${code.slice(0, 60)}).`, { status });
  });
  return Promise.race([acquired, late]);
}
