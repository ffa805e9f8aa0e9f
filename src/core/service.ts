/** Who Docent is to Microsoft Entra. It is always named, so that no chain of guesses runs in production. */
export type Identity =
  | { kind: "managed"; /** Of a user-assigned identity. */ clientId?: string }
  | { kind: "app"; tenantId: string; clientId: string; secret: string }
  | { kind: "workload" }
  | { kind: "cli" };

/** An Azure service and the way in: a key, or else an identity. */
export type Service = {
  endpoint: string;
  /** What the names of its settings start with, for messages: `DOCENT_SEARCH` has `DOCENT_SEARCH_KEY`. */
  setting: string;
} & ({ key: string; identity?: undefined } | { key?: undefined; identity: Identity });

/** A storage account, by connection string or by identity. */
export type StorageAccount = {
  /** What the names of Docent's container, queues and tables start with. */
  prefix: string;
} & (
  | { connectionString: string; identity?: undefined }
  | { connectionString?: undefined; identity: Identity; endpoints: Record<"blob" | "queue" | "table", string> }
);

/** A server that speaks OpenAI's protocol. With neither key nor identity, it needs none. */
export interface OpenAiServer {
  baseUrl?: string;
  apiKey?: string;
  identity?: Identity;
  /** It was chosen in `docent setup`. Only its own address is called, so a redirect is a failure. */
  isSaved?: boolean;
}

/** One cheap trial of a configured part. */
export interface Check {
  /** Such as "AI Search". */
  part: string;
  /** Resolves to a few words on what was found. Rejects with a `DocentError` that says how to fix what failed. */
  run(): Promise<string>;
}
