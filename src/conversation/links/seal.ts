import { createCipheriv, createDecipheriv, hkdfSync, randomBytes } from "node:crypto";
import { deflateRawSync, inflateRawSync } from "node:zlib";
import type { RecordStore } from "../../core/record-store.js";

const KEY_RECORD = "link-key";
const CIPHER = "aes-256-gcm";
const NONCE_BYTES = 12;
const TAG_BYTES = 16;

/** Signs values for a purpose and a time. They are encrypted too, so a link in a proxy's log names no file and no person. */
export class Seal {
  private key?: Buffer;

  constructor(
    private readonly secrets: RecordStore<string>,
    private readonly secret?: string,
  ) {}

  async close(purpose: string, value: unknown, lifeMs: number): Promise<string> {
    const nonce = randomBytes(NONCE_BYTES);
    const cipher = createCipheriv(CIPHER, await this.theKey(), nonce).setAAD(Buffer.from(purpose));
    const sealed = [cipher.update(deflateRawSync(JSON.stringify([Date.now() + lifeMs, value]))), cipher.final()];
    return Buffer.concat([nonce, cipher.getAuthTag(), ...sealed]).toString("base64url");
  }

  /** Gives nothing for a token that was altered, or made with another key or for another purpose. */
  async open(purpose: string, token: string): Promise<{ value: unknown; expiresAt: number } | undefined> {
    const key = await this.theKey();
    const bytes = Buffer.from(token, "base64url");
    if (bytes.toString("base64url") !== token) return undefined;
    try {
      const decipher = createDecipheriv(CIPHER, key, bytes.subarray(0, NONCE_BYTES), { authTagLength: TAG_BYTES });
      decipher.setAAD(Buffer.from(purpose)).setAuthTag(bytes.subarray(NONCE_BYTES, NONCE_BYTES + TAG_BYTES));
      const packed = Buffer.concat([decipher.update(bytes.subarray(NONCE_BYTES + TAG_BYTES)), decipher.final()]);
      const [expiresAt, value] = JSON.parse(inflateRawSync(packed).toString()) as [number, unknown];
      return { value, expiresAt };
    } catch {
      return undefined;
    }
  }

  private async theKey(): Promise<Buffer> {
    this.key ??= Buffer.from(hkdfSync("sha256", this.secret ?? (await this.storedSecret()), "", "docent links", 32));
    return this.key;
  }

  /** Of several processes that start together, the first to store a secret decides for all. */
  private async storedSecret(): Promise<string> {
    await this.secrets.setIfAbsent(KEY_RECORD, randomBytes(32).toString("base64url"));
    const secret = await this.secrets.get(KEY_RECORD);
    if (typeof secret !== "string") throw new Error("The store lost the key that links are signed with.");
    return secret;
  }
}
