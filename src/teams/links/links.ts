import type { Place } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { Records } from "../../core/ports/records.js";
import type { ServerSettings } from "../../settings.js";
import { digestOf } from "../kept/keys.js";
import type { Origin, TurnFile } from "../turn.js";
import type { Spoken } from "../../core/i18n/words.js";
import { Seal } from "./seal.js";

/** Long enough to find the files and send them. */
const UPLOAD_MS = 15 * 60_000;
/** A batch of uploads may end well after its link has. */
const RECEIPT_MS = 60 * 60_000;

/** What each kind of link carries. The kind is also its path. */
export interface Carried {
  view: Omit<Place, "file"> & { library: string; version: string; quote?: string; language: Spoken };
  result: { library: string; id: string; language: Spoken };
  upload: Origin;
  /** For a file that the upload dialog has stored and the conversation has not heard of yet. */
  receipt: { origin: Origin; file: TurnFile };
}

/** Names a file's content in its library. It survives a reindex, and changes when the file is replaced. */
export const versionOf = ({ library, file, sha256 }: Document) => digestOf(library, file, sha256).slice(0, 16);

/** Makes and checks the signed links. Nothing is stored for one, so any process can serve it. */
export class Links {
  readonly lifeMs: number;
  private readonly seal: Seal;

  constructor(records: Records, { key, hours }: ServerSettings["links"]) {
    this.seal = new Seal(records, key);
    this.lifeMs = hours * 60 * 60_000;
  }

  token<Kind extends keyof Carried>(kind: Kind, value: Carried[Kind]): Promise<string> {
    const lifeMs = { view: this.lifeMs, result: this.lifeMs, upload: UPLOAD_MS, receipt: RECEIPT_MS }[kind];
    return this.seal.close(kind, value, lifeMs);
  }

  /** The token goes in the query, which Docent never logs. */
  async url<Kind extends keyof Carried>(base: string, kind: Kind, value: Carried[Kind]): Promise<string> {
    return `${base}/${kind}?t=${await this.token(kind, value)}`;
  }

  async open<Kind extends keyof Carried>(kind: Kind, token: string) {
    return (await this.seal.open(kind, token)) as { value: Carried[Kind]; expired: boolean } | undefined;
  }
}
