import { DocentError } from "../../core/errors.js";
import type { Service } from "../../core/service.js";

/** What an error message says about a service. */
export interface Described {
  name: string;
  /** The setting that says where it is. */
  address: string;
  /** The setting that holds its secret, if one is used. */
  secret?: string;
  /** The roles that an identity needs on the service. */
  roles: string;
}

export const describe = (name: string, { setting, key }: Service, roles: string): Described => ({
  name,
  address: `${setting}_ENDPOINT`,
  secret: key === undefined ? undefined : `${setting}_KEY`,
  roles,
});

interface Thrown {
  name?: string;
  code?: unknown;
  statusCode?: number;
  details?: { errorCode?: string; error?: { innererror?: { code?: string } }; odataError?: { code?: string } };
}

export const statusOf = (error: unknown): number | undefined => (error as Thrown | undefined)?.statusCode;

/** The most exact code that an SDK's error holds. Each SDK keeps it in another place. */
export function codeOf(error: unknown): string | undefined {
  const { code, details } = error as Thrown;
  const found = details?.error?.innererror?.code ?? details?.errorCode ?? details?.odataError?.code ?? code;
  return typeof found === "string" && /^[\w.]{1,60}$/.test(found) ? found : undefined;
}

/** A failed call in words that say what to do. An SDK's own message is never passed on: it may hold a signed address. */
function serviceError(service: Described, error: unknown): DocentError {
  if (error instanceof DocentError) return error;
  return new DocentError("service", `${service.name} ${causeOf(service, error)}.`, { cause: error });
}

/** The result of an SDK call, or its failure as a `serviceError`. */
export async function calling<T>(service: Described, call: () => Promise<T>): Promise<T> {
  try {
    return await call();
  } catch (error) {
    throw serviceError(service, error);
  }
}

/** For `catch`: a reply with one of these statuses is no failure, and gives nothing. */
export const unless =
  (...statuses: number[]) =>
  (error: unknown): undefined => {
    if (!statuses.includes(statusOf(error) ?? 0)) throw error;
    return undefined;
  };

function causeOf({ address, secret, roles }: Described, error: unknown): string {
  const status = statusOf(error);
  const clue = [...new Set([status?.toString(), codeOf(error)])].filter(Boolean).join(" ");
  if (/^(Abort|Timeout)Error$/.test((error as Thrown).name ?? "")) return "did not answer in time";
  if (status === undefined) return `could not be reached${clue && ` (${clue})`}. Check ${address} and the network`;
  if (status === 400 && /custom subdomain/i.test((error as Error).message))
    return `takes an identity only at the resource's own address. Set ${address} to https://NAME.cognitiveservices.azure.com`;
  // A storage account that forbids anonymous access refuses such a request with 409, not with 401 or 403.
  if (status === 401 || status === 403 || codeOf(error) === "PublicAccessNotPermitted") {
    return secret
      ? `refused access (${clue}). Check ${secret}, and the service's network rules and quota`
      : `refused Docent's identity (${clue}). Give it ${roles}; a new role can take ten minutes to apply`;
  }
  if (status === 404) return `does not have what Docent asked for (${clue}). Check ${address}`;
  if (status === 410) return `has retired the version of its API that Docent speaks (${clue}). Update Docent`;
  if (status === 429) return `is over its rate limit or quota (${clue}). Try again later, or raise its tier`;
  if (status < 400) return `sent a reply that could not be read (${clue}). Check ${address}`;
  return status >= 500 ? `failed (${clue}). Try again later` : `refused the request (${clue})`;
}
