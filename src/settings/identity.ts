import { createPrivateKey } from "node:crypto";
import { readChoice, wrong, type Environment } from "./values.js";

/** How the bot proves to Entra who it is. */
export type Proof =
  | { kind: "secret"; password: string }
  | { kind: "certificate"; thumbprint: string; privateKey: string }
  /** Container Apps and App Service name their token service in the environment. A virtual machine does not. */
  | { kind: "managed"; endpoint?: string; header?: string };

export interface BotIdentity {
  appId: string;
  appType: (typeof APP_TYPES)[number];
  tenantId: string;
  /** The tenants whose people may use the bot, in lower case: its own, and those of `DOCENT_TENANTS`. */
  tenants: string[];
  proof: Proof;
}

const APP_TYPES = ["SingleTenant", "MultiTenant", "UserAssignedMsi"] as const;
const PROOFS = ["MicrosoftAppPassword", "CertificateThumbprint", "CertificatePrivateKey"];

export function readBotIdentity(env: Environment): BotIdentity | undefined {
  const { MicrosoftAppId: appId, MicrosoftAppTenantId: tenantId } = env;
  const appType = readChoice(env, "MicrosoftAppType", APP_TYPES);
  if (!appId) {
    const given = ["MicrosoftAppType", "MicrosoftAppTenantId", ...PROOFS].find((name) => env[name]);
    if (given) throw wrong(`${given} is set, but MicrosoftAppId is missing.`);
    return undefined;
  }
  if (!appType)
    throw wrong(`MicrosoftAppId is set, but MicrosoftAppType is missing. Use one of ${APP_TYPES.join(", ")}.`);
  if (!tenantId) throw wrong(`MicrosoftAppType is ${appType}, but MicrosoftAppTenantId is missing.`);
  const tenants = `${tenantId},${env.DOCENT_TENANTS ?? ""}`.toLowerCase().split(/[\s,]+/);
  return { appId, appType, tenantId, tenants: tenants.filter(Boolean), proof: readProof(env, appType) };
}

function readProof(env: Environment, appType: BotIdentity["appType"]): Proof {
  const { MicrosoftAppPassword: password, CertificateThumbprint: thumbprint, CertificatePrivateKey: key } = env;
  if (appType === "UserAssignedMsi") {
    const given = PROOFS.find((name) => env[name]);
    if (given) throw wrong(`A managed identity has no password and no certificate. Unset ${given}.`);
    return { kind: "managed", endpoint: env.IDENTITY_ENDPOINT, header: env.IDENTITY_HEADER };
  }
  if (thumbprint ?? key) {
    if (password) throw wrong("Both MicrosoftAppPassword and a certificate are set. Unset one of them.");
    return readCertificate(thumbprint?.replace(/[\s:]/g, ""), key?.replaceAll("\\n", "\n"));
  }
  if (password) return { kind: "secret", password };
  throw wrong(
    `MicrosoftAppType is ${appType}, but MicrosoftAppPassword is missing. Set it, or CertificateThumbprint and CertificatePrivateKey.`,
  );
}

function readCertificate(thumbprint?: string, privateKey?: string): Proof {
  if (!thumbprint) throw wrong("CertificatePrivateKey is set, but CertificateThumbprint is missing.");
  if (!privateKey) throw wrong("CertificateThumbprint is set, but CertificatePrivateKey is missing.");
  if (!/^[\da-f]{40}$/i.test(thumbprint))
    throw wrong("CertificateThumbprint must be the certificate's SHA-1 thumbprint: 40 hexadecimal digits.");
  try {
    createPrivateKey(privateKey);
  } catch {
    throw wrong("CertificatePrivateKey must be the text of an unencrypted private key in PEM form.");
  }
  return { kind: "certificate", thumbprint, privateKey };
}
