import { readChoice, readUrl, wrong, type Environment } from "./values.js";

/** What the Teams package is made from. The bot's credential is no part of it, so it need not be at hand. */
export function readPackage(env: Environment) {
  const appId = env.MicrosoftAppId;
  if (!appId) throw wrong("The package needs the bot's app id. Set MicrosoftAppId, or give --app-id.");
  if (!/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i.test(appId))
    throw wrong(`MicrosoftAppId is "${appId}", but must be a GUID: the Application (client) ID of the bot.`);
  const publicUrl = readUrl(env, "DOCENT_PUBLIC_URL");
  if (!publicUrl) throw wrong("The package needs the bot's public address. Set DOCENT_PUBLIC_URL, or give --url.");
  if (new URL(publicUrl).protocol !== "https:")
    throw wrong("Teams opens only secure addresses: DOCENT_PUBLIC_URL must start with https://.");
  return { appId, publicUrl, graph: readChoice(env, "DOCENT_GRAPH", ["on", "off"]) === "on" };
}
