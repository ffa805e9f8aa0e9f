import type { Anchor } from "../../core/anchor.js";
import type { Place } from "../../core/answer.js";
import type { Spoken } from "../../core/i18n/words.js";
import type { RecordStore } from "../../core/record-store.js";
import type { ServerSettings } from "../../settings.js";
import type { Origin, TurnFile } from "../turn.js";
import { Seal } from "./seal.js";

/** Long enough to find the files and send them. */
const UPLOAD_MS = 15 * 60_000;
/** A batch of uploads may end well after its link has. */
const RECEIPT_MS = 60 * 60_000;

/** What each kind of link carries. The kind is also its path. */
export interface Carried {
  view: Omit<Place, "file"> & { library: string; version: string; quote?: string; anchor?: Anchor; language: Spoken };
  result: { library: string; id: string; language: Spoken };
  upload: Origin;
  /** For a file that the upload dialog has stored and the conversation has not heard of yet. */
  receipt: { origin: Origin; file: TurnFile };
}

/** Makes and checks the signed links. Nothing is stored for one, so any process can serve it. */
export class Links {
  readonly lifeMs: number;
  private readonly seal: Seal;

  constructor(secrets: RecordStore<string>, { key, hours }: ServerSettings["links"]) {
    this.seal = new Seal(secrets, key);
    this.lifeMs = hours * 60 * 60_000;
  }

  token<Kind extends keyof Carried>(kind: Kind, value: Carried[Kind]): Promise<string> {
    return this.seal.close(kind, value, this.lifeOf(kind));
  }

  /** The token goes in the query, which Docent never logs. */
  async url<Kind extends keyof Carried>(base: string, kind: Kind, value: Carried[Kind]): Promise<string> {
    return `${base}/${kind}?t=${await this.token(kind, value)}`;
  }

  async open<Kind extends keyof Carried>(kind: Kind, token: string) {
    const opened = await this.seal.open(kind, token);
    if (!opened) return undefined;
    const { value, expiresAt } = opened;
    return { value: value as Carried[Kind], expired: expiresAt <= Date.now(), issuedAt: expiresAt - this.lifeOf(kind) };
  }

  private lifeOf(kind: keyof Carried): number {
    return { view: this.lifeMs, result: this.lifeMs, upload: UPLOAD_MS, receipt: RECEIPT_MS }[kind];
  }
}
