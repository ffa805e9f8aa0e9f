import { DocentError } from "../../core/errors.js";
import type { CheckOutcome, Trial } from "../../docent/doctor/trial.js";
import { tryTelemetry } from "../../docent/telemetry.js";
import { readServerSettings, readTelemetry, type ServerSettings, type Settings } from "../../settings.js";
import { AccessTokens } from "../../teams/wire/tokens.js";

const ADDRESS_TIMEOUT_MS = 30_000;

/** What Entra's most common refusals mean for a bot. */
const FIXES: Record<string, string> = {
  AADSTS700016: "The tenant has no app with this id. Check MicrosoftAppId and MicrosoftAppTenantId.",
  AADSTS90002: "There is no such tenant. Check MicrosoftAppTenantId.",
  AADSTS7000215: "The secret is wrong. MicrosoftAppPassword takes a secret's value, not its id.",
  AADSTS7000222: "The secret has expired. Make a new one, and put it in MicrosoftAppPassword.",
  AADSTS700027: "The app does not know this certificate. Upload it there, and check CertificateThumbprint.",
};

/** The trials of what only `serve` and `worker` use. */
export function servingTrials(settings: Settings): Trial[] {
  const telemetry: Trial = {
    part: "Telemetry",
    async run() {
      const collector = readTelemetry();
      return collector ? tryTelemetry(collector) : skipped("OTEL_EXPORTER_OTLP_ENDPOINT is not set.");
    },
  };
  let server: ServerSettings;
  try {
    server = readServerSettings();
  } catch (error) {
    return [{ part: "Bot settings", run: () => Promise.reject(error as Error) }, telemetry];
  }
  return [
    { part: "Bot identity", run: () => tryIdentity(server, settings) },
    { part: "Public address", run: () => tryPublicAddress(server) },
    telemetry,
  ];
}

const skipped = (detail: string): CheckOutcome => ({ status: "skipped", detail });

async function tryIdentity({ identity, cloud }: ServerSettings, { azure }: Settings): Promise<CheckOutcome> {
  if (!identity) return skipped("Without MicrosoftAppId, Docent serves its chat page and not Teams.");
  // A person's own sign-in means a person's own machine, where the bot's identity does not exist.
  if (identity.proof.kind === "managed" && azure.identity?.kind === "cli")
    return skipped('A managed identity works only where the bot runs. Run "docent doctor" there to try it.');
  try {
    await new AccessTokens(identity, cloud.loginUrl).forConnector();
  } catch (error) {
    const code = /AADSTS\d+/.exec(String(error))?.[0] ?? "";
    throw FIXES[code] ? new DocentError("setting", `Entra refused the bot (${code}). ${FIXES[code]}`) : error;
  }
  return `Entra gave the app ${identity.appId} a token for Teams.`;
}

/** A bot that is not running is no fault of the settings, so whatever goes wrong here is a warning. */
async function tryPublicAddress({ identity, publicUrl }: ServerSettings): Promise<CheckOutcome> {
  const warning = (detail: string): CheckOutcome => ({ status: "warning", detail });
  if (!identity) return skipped("Only Teams needs one.");
  if (!publicUrl)
    return warning("Set DOCENT_PUBLIC_URL to where Teams reaches the bot, so that sources can be opened.");
  const response = await fetch(`${publicUrl}/readyz`, {
    redirect: "manual",
    signal: AbortSignal.timeout(ADDRESS_TIMEOUT_MS),
  }).catch(() => undefined);
  await response?.body?.cancel();
  if (response?.ok) return `The bot is ready at ${publicUrl}.`;
  const what = response ? `answers ${response.status}` : "does not answer";
  return warning(
    `${publicUrl}/readyz ${what}. Check that the bot runs, and that DOCENT_PUBLIC_URL leads to it with no sign-in.`,
  );
}
