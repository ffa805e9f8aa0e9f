import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test, vi } from "vitest";
import { readServerSettings } from "../../src/settings.js";
import { AccessTokens } from "../../src/teams/wire/tokens.js";
import { TENANT } from "../support/activities.js";
import { startLoopback } from "../support/connector.js";
import { APP_ID, BOT_TOKEN, PASSWORD, startLogin } from "../support/microsoft.js";

const GRAPH = "https://graph.microsoft.com";
let login;
beforeAll(async () => (login = await startLogin({ tenants: [TENANT, "botframework.com", "partner"] })));
beforeEach(() => void login.grants.splice(0));
afterEach(() => vi.useRealTimers());
afterAll(() => login.close());

function tokensWith(env = {}) {
  const { identity, cloud } = readServerSettings({ ...login.env, ...env });
  return new AccessTokens(identity, cloud.loginUrl);
}

test("a multi-tenant bot gets its token from botframework.com, and Graph's from each tenant", async () => {
  const tokens = tokensWith({ MicrosoftAppType: "MultiTenant" });
  expect(await tokens.forConnector()).toBe(BOT_TOKEN);
  for (const tenant of [TENANT, "partner", TENANT]) await tokens.for(GRAPH, tenant);
  const grant = { grant_type: "client_credentials", client_id: APP_ID, client_secret: PASSWORD };
  expect(login.grants).toMatchObject([
    { ...grant, path: "/botframework.com/oauth2/v2.0/token", scope: "https://api.botframework.com/.default" },
    { ...grant, path: `/${TENANT}/oauth2/v2.0/token`, scope: `${GRAPH}/.default` },
    { ...grant, path: "/partner/oauth2/v2.0/token", scope: `${GRAPH}/.default` },
  ]);
});

test("a secret with signs in it arrives as it was written", async () => {
  const MicrosoftAppPassword = "a+b&c=d%41~é";
  await expect(tokensWith({ MicrosoftAppPassword }).forConnector()).rejects.toThrow("AADSTS7000215");
  expect(login.grants).toMatchObject([{ client_secret: MicrosoftAppPassword }]);
});

const managed = () => ({
  MicrosoftAppType: "UserAssignedMsi",
  MicrosoftAppPassword: "",
  IDENTITY_ENDPOINT: `${login.url}/identity`,
});

describe.each([
  ["a secret", () => ({})],
  ["a managed identity", managed],
])("with %s", (_, env) => {
  test("callers share one token until it is discarded or nearly expired", async () => {
    const tokens = tokensWith(env());
    const asksSoFar = async () => {
      expect(await Promise.all([tokens.forConnector(), tokens.forConnector()])).toEqual([BOT_TOKEN, BOT_TOKEN]);
      return login.grants.length;
    };
    expect(await asksSoFar()).toBe(1);
    tokens.discard();
    expect(await asksSoFar()).toBe(2);
    vi.setSystemTime(Date.now() + 50 * 60_000);
    expect(await asksSoFar()).toBe(2);
    vi.setSystemTime(Date.now() + 6 * 60_000);
    expect(await asksSoFar()).toBe(3);
  });

  test("a refusal gives Entra's code and status, none of its words, and is not remembered", async () => {
    const tokens = tokensWith({ ...env(), MicrosoftAppId: "unknown", MicrosoftAppTenantId: "unknown" });
    const error = await tokens.forConnector().catch((caught) => caught);
    expect(error).toMatchObject({
      message: expect.stringContaining("AADSTS700016"),
      fault: { status: 400, unsent: true },
    });
    expect(error.message).not.toContain("Refused");
    await expect(tokens.forConnector()).rejects.toThrow("AADSTS700016");
    expect(login.grants).toHaveLength(2);
  });
});

test.each([
  [429, { "retry-after": "7" }, { message: expect.stringContaining("429"), fault: { retryAfterMs: 7000 } }],
  [307, { location: "/elsewhere" }, { fault: { status: 307 } }],
  [200, {}, { message: expect.stringContaining("Entra sent no token") }],
])("Entra's reply %i without a token is one failed request", async (status, headers, expected) => {
  const entra = await startLoopback((request, response, reply) => reply(status, {}, headers));
  await expect(tokensWith({ DOCENT_LOGIN_URL: entra.url }).forConnector()).rejects.toMatchObject(expected);
  expect(entra.requests).toHaveLength(1);
  await entra.close();
});
