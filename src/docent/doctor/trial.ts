import { setTimeout as sleep } from "node:timers/promises";
import { DocentError, messageOf } from "../../core/errors.js";

export interface Finding {
  part: string;
  /** `warning`: it works, less well than it could. `skipped`: it is not set up, or cannot be tried from here. */
  status: "ok" | "warning" | "failed" | "skipped";
  /** What was found, and for a failure or a warning what to do. */
  detail: string;
}

/** Bare words mean `ok`, and a rejection means `failed`. */
export type CheckOutcome = string | Omit<Finding, "part">;

export interface Trial {
  part: string;
  run: () => Promise<CheckOutcome>;
  /** It ends by itself, however long that takes. */
  untimed?: boolean;
}

/** Longer than the SDKs take to give up, so that their cause is the one reported. */
const PATIENCE_MS = 150_000;

/** A name such as "text-embedding-3-large" keeps its small letter. */
const asSentence = (words: string) =>
  words.replace(/^[a-z](?=[a-z]*,? )/, (letter) => letter.toUpperCase()).replace(/(?<!\.)$/, ".");

export async function attempt({ part, run, untimed }: Trial): Promise<Finding> {
  const ended = new AbortController();
  const late = async () => {
    await sleep(PATIENCE_MS, undefined, { signal: ended.signal });
    throw new DocentError(
      "service",
      `It did not answer in ${PATIENCE_MS / 1000} s. Check its address and the network.`,
    );
  };
  try {
    const outcome = await (untimed ? run() : Promise.race([run(), late()]));
    return typeof outcome === "string" ? { part, status: "ok", detail: asSentence(outcome) } : { part, ...outcome };
  } catch (error) {
    return { part, status: "failed", detail: messageOf(error) };
  } finally {
    ended.abort();
  }
}
