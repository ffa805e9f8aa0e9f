import { DocentError } from "../../core/errors.js";
import { textAt } from "../../core/json.js";
import { retryAfterMs } from "../../core/retry-after.js";

/** Without one, a hung call would hold up everything behind it in its conversation. */
const DEADLINE_MS = 30_000;

const NEVER_CONNECTED = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(NET|HOST)UNREACH|UND_ERR_CONNECT_TIMEOUT)$/;

interface Fault {
  /** Missing if there was no response. */
  status?: number;
  /** It is certain that the request had no effect. */
  unsent?: boolean;
  retryAfterMs?: number;
  /** The service's own words. They can repeat what was sent, so they are for decisions and never for the log. */
  detail?: string;
}

export class CallFailed extends DocentError {
  constructor(
    message: string,
    readonly fault: Fault,
  ) {
    super("service", message);
  }
}

export const faultOf = (error: unknown): Fault => (error instanceof CallFailed ? error.fault : {});

export const bearer = (token?: string): Record<string, string> => (token ? { authorization: `Bearer ${token}` } : {});

/** One request to a JSON service. It follows no redirect, so a token goes to this address and no other. */
export async function call(service: string, url: string, init: RequestInit): Promise<unknown> {
  const signal = AbortSignal.timeout(DEADLINE_MS);
  const response = await fetch(url, { ...init, redirect: "manual", signal }).catch((error: unknown) => {
    const code = textAt(error, "cause", "code") ?? textAt(error, "name") ?? "no code";
    throw new CallFailed(`${service} was not reached (${code}).`, { unsent: NEVER_CONNECTED.test(code) });
  });
  const body: unknown = await response.json().catch(() => undefined);
  if (response.ok) return body;
  const { status, headers } = response;
  const entraCode = /AADSTS\d+/.exec(textAt(body, "error_description") ?? "")?.[0];
  const code = entraCode ?? textAt(body, "error", "code") ?? textAt(body, "error") ?? "no code";
  throw new CallFailed(`${service} answered ${status} (${code.slice(0, 60)}).`, {
    status,
    unsent: status < 500 && status !== 408,
    retryAfterMs: retryAfterMs(headers.get("retry-after")),
    detail: textAt(body, "error", "message"),
  });
}
