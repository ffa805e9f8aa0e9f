import { generateKeyPairSync, sign } from "node:crypto";
import { text } from "node:stream/consumers";
import { vi } from "vitest";
import { BOT, TENANT } from "./activities.js";
import { startLoopback } from "./connector.js";

export const APP_ID = BOT.id.slice(3);
export const BOT_TOKEN = "token-for-the-connector";
const GRAPH_TOKEN = "token-for-graph";
export const PASSWORD = "made-up-password";

export const newKeyPair = () => generateKeyPairSync("rsa", { modulusLength: 2048 });

const encode = (part) => Buffer.from(JSON.stringify(part)).toString("base64url");

/**
 * Stands in for the Bot Framework's key server, Entra's token endpoint and a managed identity's.
 * `tenants` are those that know the app.
 */
export async function startLogin({ tenants = [TENANT] } = {}) {
  const { publicKey, privateKey } = newKeyPair();
  const grants = [];
  const server = await startLoopback(async (request, response, reply) => {
    const url = new URL(request.url, server.url);
    if (url.pathname === "/openid") return reply(200, { jwks_uri: `${server.url}/keys` });
    if (url.pathname === "/keys")
      return reply(200, {
        keys: [{ ...publicKey.export({ format: "jwk" }), kid: "one", endorsements: ["msteams", "webchat"] }],
      });
    const form = Object.fromEntries(new URLSearchParams(url.search || (await text(request))));
    grants.push({ ...form, path: url.pathname, headers: request.headers });
    const access_token = (form.scope ?? form.resource).startsWith("https://api.botframework.com")
      ? BOT_TOKEN
      : GRAPH_TOKEN;
    const refusal = (code) => reply(400, { error: "unauthorized_client", error_description: `${code}: Refused.` });
    if (url.pathname === "/identity") {
      if (form.client_id !== APP_ID) return refusal("AADSTS700016");
      return reply(200, { access_token, expires_on: `${Math.floor(Date.now() / 1000) + 3600}` });
    }
    if (!tenants.some((tenant) => url.pathname === `/${tenant}/oauth2/v2.0/token`)) return refusal("AADSTS700016");
    if (form.client_secret !== PASSWORD && !form.client_assertion) return refusal("AADSTS7000215");
    return reply(200, { access_token, expires_in: 3599 });
  });

  // MSAL reads these from the process, whatever settings a test passes, and only once: at its first token.
  vi.stubEnv("IDENTITY_ENDPOINT", `${server.url}/identity`);
  vi.stubEnv("IDENTITY_HEADER", "made-up");

  /** The header with which the Bot Framework delivers an activity. */
  function authorize({ serviceUrl }, claims = {}, key = privateKey) {
    const now = Math.floor(Date.now() / 1000);
    const usual = {
      iss: "https://api.botframework.com",
      aud: APP_ID,
      serviceurl: serviceUrl,
      nbf: now - 7200,
      exp: now + 3600,
    };
    const signed = `${encode({ alg: "RS256", typ: "JWT", kid: "one" })}.${encode({ ...usual, ...claims })}`;
    return { authorization: `Bearer ${signed}.${sign("sha256", Buffer.from(signed), key).toString("base64url")}` };
  }

  const env = {
    HOST: "127.0.0.1",
    MicrosoftAppId: APP_ID,
    MicrosoftAppType: "SingleTenant",
    MicrosoftAppTenantId: TENANT,
    MicrosoftAppPassword: PASSWORD,
    DOCENT_OPENID_URL: `${server.url}/openid`,
    DOCENT_LOGIN_URL: server.url,
  };
  return { ...server, grants, authorize, env };
}

/** Stands in for Microsoft Graph. `routes` maps a path below `/v1.0/` to its body, or to a function that replies. */
export async function startGraph(drive) {
  const routes = new Map();
  const server = await startLoopback((request, response, reply) => {
    if (request.headers.authorization !== `Bearer ${GRAPH_TOKEN}`)
      return reply(401, { error: { code: "InvalidAuthenticationToken" } });
    const path = decodeURIComponent(request.url).replace("/v1.0/", "");
    if (/^teams\/19:/.test(path)) return reply(400, { error: { code: "BadRequest" } });
    const route = routes.get(path);
    return typeof route === "function"
      ? route(reply)
      : reply(route ? 200 : 404, route ?? { error: { code: "NotFound" } });
  });

  /** A file in a drive, as the attachment by which a message refers to it. A GET of its own address gets a sign-in page. */
  function reference(name, content, driveId) {
    const contentUrl = `${drive.address((response) => response.writeHead(401).end())}&path=Shared Documents/${name}`;
    const item = `shares/u!${Buffer.from(contentUrl).toString("base64url")}/driveItem`;
    routes.set(item, { id: name, name, size: content.length, parentReference: { driveId } });
    routes.set(`${item}/content`, (reply) => reply(302, {}, { location: drive.address(content) }));
    return { id: name, contentType: "reference", name, contentUrl };
  }
  return { ...server, routes, reference };
}
