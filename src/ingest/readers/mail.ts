import { isUtf8 } from "node:buffer";
import PostalMime, { type Address, type Attachment, type Email } from "postal-mime";
import { DocentError, messageOf } from "../../core/errors.js";
import { MAX_INNER_FILES } from "../../core/limits.js";
import type { Block, Page } from "../../core/page.js";
import { allowanceOf, type Allowance } from "../read/limits.js";
import { innerPages, type ContainerReader, type InnerFile } from "./archive/inner-files.js";
import { tidy } from "./clean.js";
import { bufferOf, decodeText, wideEncodingOf } from "./decode.js";
import { htmlBlocks } from "./html.js";
import { RIGHTS_MANAGED } from "./office/protection.js";
import { textBlocks } from "./text.js";

/** A picture in the text that is smaller than this is a logo or an icon, not a screenshot. */
const MIN_PICTURE_BYTES = 10_000;
/** Mail programs nest parts four or five deep. */
const MAX_PART_DEPTH = 50;
const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-signature$/;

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
  if (!mail.headers.some(({ key }) => /^(from|to|subject|date|content-type)$/.test(key)))
    throw new DocentError("file", "It is not a mail: it has no sender, subject or date. Give it its right ending.");
  const types = mail.attachments.map(({ mimeType }) => mimeType).join(" ");
  if (types.includes("x-microsoft-rpmsg")) throw new DocentError("file", RIGHTS_MANAGED);
  if (/pkcs7-mime|pgp-encrypted/.test(types) && !mail.text && !mail.html)
    throw new DocentError("file", "It is an encrypted or sealed mail. Open it, save it as a PDF, and add that.");
  return mail;
}

function nameOf({ name, address, group }: Address): string {
  if (group) return `${name}: ${group.map(nameOf).join(", ")}`;
  return name && address ? `${name} <${address}>` : name || address;
}

function blocksOf(mail: Email, allowance: Allowance): Block[] {
  const fields = {
    From: mail.from && nameOf(mail.from),
    To: mail.to?.map(nameOf).join(", "),
    Cc: mail.cc?.map(nameOf).join(", "),
    // The header as it was written, which keeps the sender's time zone.
    Date: mail.headers.find(({ key }) => key === "date")?.value,
  };
  const rich = mail.html ? htmlBlocks(mail.html, allowance, { whole: true }).blocks : [];
  const body =
    rich.length > 0 ? rich : textBlocks(decodeText(Buffer.from((mail.text ?? "").replace(/^(> ?){1,50}/gm, ""))));
  const head: Block[] = [
    { kind: "heading", level: 1, text: tidy(mail.subject ?? "") },
    ...Object.entries(fields).map(([name, value]): Block => ({
      kind: "paragraph",
      text: value ? tidy(`${name}: ${value}`) : "",
    })),
  ];
  const below = body.map((block) => (block.kind === "heading" ? { ...block, level: block.level + 1 } : block));
  return [...head.filter(({ text }) => text !== ""), ...below];
}

function fileOf({ filename, mimeType, content, related, disposition }: Attachment, at: number): InnerFile[] {
  const bytes = typeof content === "string" ? Buffer.from(content) : new Uint8Array(content);
  const optional = mimeType.startsWith("image/") && (related === true || disposition === "inline");
  if (SIGNATURE.test(mimeType) || (optional && bytes.length < MIN_PICTURE_BYTES)) return [];
  const path = filename ?? `attachment ${at + 1}${mimeType === "message/rfc822" ? ".eml" : ""}`;
  return [{ path, optional, unpack: () => Promise.resolve(bytes) }];
}

export const readMail: ContainerReader = async (request, readInner) => {
  const allowance = allowanceOf(request);
  const mail = await parse(request.content);
  const files = mail.attachments.flatMap(fileOf);
  allowance.takeFiles(files.length);
  const notices: string[] = [];
  async function* pages(): AsyncGenerator<Page> {
    yield { blocks: blocksOf(mail, allowance) };
    yield* innerPages(files, { ...request, allowance, readInner }, notices);
  }
  return { title: tidy(mail.subject ?? "") || undefined, totalPages: 0, pages: pages(), notices };
};
