import { DocentError } from "../../../core/errors.js";
import type { Block } from "../../../core/page.js";
import type { InnerFile } from "../archive/inner-files.js";

/** A mail, whichever format it was saved in. */
export interface Message {
  subject?: string;
  /** The lines above its body, such as From. */
  fields: Record<string, string | undefined>;
  /** Its body with formatting. Where that is empty, `text` is read. */
  rich: Block[];
  text?: string;
  attachments: Attachment[];
}

export interface Attachment extends Pick<InnerFile, "unpack"> {
  name?: string;
  mimeType: string;
  size: number;
  /** It is shown within the body. */
  isInline: boolean;
}

export const nameWithAddress = (name = "", address = ""): string =>
  name && address && name !== address ? `${name} <${address}>` : name || address;

export const sealed = (): DocentError =>
  new DocentError("file", "It is an encrypted or sealed mail. Open it, save it as a PDF, and add that.");
