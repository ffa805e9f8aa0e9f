import { isUtf8 } from "node:buffer";
import PostalMime, { type Address, type Email } from "postal-mime";
import { DocentError, messageOf } from "../../../core/errors.js";
import { MAX_INNER_FILES } from "../../../core/limits.js";
import type { Allowance } from "../../read/limits.js";
import { bufferOf, decodeText, wideEncodingOf } from "../decode.js";
import { htmlBlocks } from "../html.js";
import { nameWithAddress, type Message } from "./message.js";

/** Mail programs nest parts four or five deep. */
const MAX_PART_DEPTH = 50;

/**
 * The bytes to parse. Normally each part of a mail declares its encoding. A mail that was saved again in an editor has
 * one undeclared encoding throughout, so it is converted to UTF-8 first.
 */
function bytesOf(content: Uint8Array): Buffer {
  const bytes = bufferOf(content);
  const isUnnamed =
    !isUtf8(bytes) && !/charset ?=(?! ?["']?(utf-?8|us-ascii))|encoding: *binary/i.test(bytes.toString("latin1"));
  const whole = wideEncodingOf(bytes) !== undefined || isUnnamed || !bytes.includes("\n");
  const mail = whole ? Buffer.from(decodeText(bytes)) : bytes;
  return mail.subarray(/^(\xEF\xBB\xBF)?\s*(From \S+ .*\r?\n)?/.exec(mail.toString("latin1", 0, 1024))?.[0].length);
}

async function parse(content: Uint8Array): Promise<Email> {
  const bytes = bytesOf(content);
  const options = { forceRfc822Attachments: true, maxNestingDepth: MAX_PART_DEPTH, maxPartCount: MAX_INNER_FILES };
  const mail = await PostalMime.parse(bytes, options).catch((error: unknown) => {
    throw new DocentError(
      "file",
      `It is a mail past a limit, or damaged (${messageOf(error)}). Add its attachments alone.`,
    );
  });
  if (!mail.headers.some(({ key }) => ["from", "to", "subject", "date", "content-type"].includes(key)))
    throw new DocentError("file", "It is not a mail: it has no sender, subject or date. Give it its right ending.");
  return mail;
}

const nameOf = ({ name, address, group }: Address): string =>
  group ? `${name}: ${group.map(nameOf).join(", ")}` : nameWithAddress(name, address);

/** A mail as it travels, and as an .eml file holds it. */
export async function mimeMessage(content: Uint8Array, allowance: Allowance): Promise<Message> {
  const mail = await parse(content);
  return {
    subject: mail.subject,
    fields: {
      From: mail.from && nameOf(mail.from),
      To: mail.to?.map(nameOf).join(", "),
      Cc: mail.cc?.map(nameOf).join(", "),
      // The header as it was written, which keeps the sender's time zone.
      Date: mail.headers.find(({ key }) => key === "date")?.value,
    },
    rich: mail.html ? htmlBlocks(mail.html, allowance, { whole: true }).blocks : [],
    text: mail.text,
    attachments: mail.attachments.map(({ filename, mimeType, content: part, related, disposition }) => {
      const bytes = typeof part === "string" ? Buffer.from(part) : new Uint8Array(part);
      return {
        name: filename ?? undefined,
        mimeType,
        size: bytes.length,
        isInline: related === true || disposition === "inline",
        unpack: () => Promise.resolve(bytes),
      };
    }),
  };
}
