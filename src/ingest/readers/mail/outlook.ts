import { createRequire } from "node:module";
import { decompressRTF } from "@kenjiuno/decompressrtf";
import type { FieldsData } from "@kenjiuno/msgreader";
import type msgReader from "@kenjiuno/msgreader";
import iconv from "iconv-lite";
import { deEncapsulateSync } from "rtf-stream-parser";
import { DocentError } from "../../../core/errors.js";
import type { Allowance } from "../../read/limits.js";
import { encodingOf } from "../code-pages.js";
import { bufferOf, decodeText } from "../decode.js";
import { htmlBlocks } from "../html.js";
import { rtfDocument } from "../rtf/document.js";
import { nameWithAddress, sealed, type Attachment, type Message } from "./message.js";
import { mimeMessage } from "./mime.js";

// Node and bundlers disagree on what an import makes of this package's default export.
const { default: MsgReader } = createRequire(import.meta.url)("@kenjiuno/msgreader") as typeof msgReader;
type Parser = InstanceType<typeof MsgReader>;

/** An RTF that only wraps HTML or plain text says so among its first ten tokens. */
const RTF_HEAD_BYTES = 200;
/** The most that compressed RTF can grow: a reference of two bytes stands for seventeen. */
const MAX_RTF_GROWTH = 9;
/** Outlook's own code page for the mail that travels in one of these. */
const WINDOWS_PAGES: Partial<Record<number, number>> = {
  20866: 1251,
  21866: 1251,
  28592: 1250,
  28595: 1251,
  28597: 1253,
  28599: 1254,
  50220: 932,
  51932: 932,
  65001: 1252,
};
/** What a contact's card holds in place of a body. */
const CONTACT = {
  Company: "companyName",
  Department: "departmentName",
  "Job title": "title",
  Email: "email1EmailAddress",
  Phone: "businessTelephoneNumber",
  Mobile: "mobileTelephoneNumber",
  Address: "postalAddress",
} as const;

const TEXTS = ["subject", "body", "name", "fileName", "fileNameShort"] as const;

const damaged = () =>
  new DocentError("file", "It is an Outlook message that is damaged or cut short. Save it again and add that copy.");

function parse(content: Uint8Array, ansiEncoding?: string): { parser: Parser; data: FieldsData } {
  const parser = new MsgReader(new DataView(content.buffer, content.byteOffset, content.length));
  parser.parserConfig = { ansiEncoding };
  const data = parser.getFileData();
  // The library gives each property in the type that the file states, whatever its own declarations say.
  const named = [data, ...(data.attachments ?? [])].flatMap((part) => TEXTS.map((name): unknown => part[name] ?? ""));
  if (data.error ?? named.some((value) => typeof value !== "string")) throw damaged();
  return { parser, data };
}

/** An older message holds its text in a code page, which is known only once it has been parsed. */
function open(content: Uint8Array): ReturnType<typeof parse> {
  const western = parse(content, "cp1252");
  const { messageCodepage, internetCodepage = 1252 } = western.data;
  const encoding = encodingOf(messageCodepage ?? WINDOWS_PAGES[internetCodepage] ?? internetCodepage) ?? "cp1252";
  return encoding === "cp1252" ? western : parse(content, encoding);
}

function rtfOf(compressed: Uint8Array, allowance: Allowance): Buffer {
  // The library trusts the length in the header.
  if (bufferOf(compressed).readUInt32LE(0) > compressed.length) throw damaged();
  allowance.takeBytes(Math.min(compressed.length * MAX_RTF_GROWTH, bufferOf(compressed).readUInt32LE(4)));
  return Buffer.from(decompressRTF([...compressed]));
}

/** Outlook keeps a body as HTML, as RTF that wraps HTML or plain text, or as RTF proper. */
function bodyOf(data: FieldsData, allowance: Allowance): Pick<Message, "rich" | "text"> {
  const { bodyHtml, html, compressedRtf, internetCodepage, body: text } = data;
  const fromHtml = (source: string) => ({ rich: htmlBlocks(source, allowance, { whole: true }).blocks, text });
  if (html?.length) return fromHtml(decodeText(html.filter(Boolean), encodingOf(internetCodepage)));
  if (bodyHtml) return fromHtml(bodyHtml);
  if (!compressedRtf?.length) return { rich: [], text };
  try {
    const rtf = rtfOf(compressedRtf, allowance);
    if (!["\\fromhtml", "\\fromtext"].some((word) => rtf.subarray(0, RTF_HEAD_BYTES).includes(word)))
      return { rich: rtfDocument(rtf, allowance).blocks, text };
    const wrapped = deEncapsulateSync(rtf, {
      decode: (bytes, name) => iconv.decode(bytes, name),
      warn: () => undefined,
    });
    return wrapped.mode === "html"
      ? fromHtml(wrapped.text.toString())
      : { rich: [], text: text ?? wrapped.text.toString() };
  } catch (error) {
    if (text) return { rich: [], text };
    throw error;
  }
}

/** Within Exchange an address is a directory's path, which tells a reader nothing. */
const personOf = (name: string | undefined, ...addresses: (string | undefined)[]) =>
  nameWithAddress(
    name,
    addresses.find((address) => address?.includes("@")),
  );

function fieldsOf(data: FieldsData): Message["fields"] {
  const recipients = (kind: string) =>
    (data.recipients ?? [])
      .filter(({ recipType = "to" }) => recipType === kind)
      .map(({ name, smtpAddress, email }) => personOf(name, smtpAddress, email))
      .join(", ");
  // The header as it was written keeps the sender's time zone.
  const written = data.headers?.split("\n").find((line) => line.toLowerCase().startsWith("date:"));
  const isContact = data.messageClass?.startsWith("IPM.Contact");
  return {
    From: personOf(data.senderName, data.senderSmtpAddress, data.senderEmail, data.sentRepresentingSmtpAddress),
    To: recipients("to"),
    Cc: recipients("cc"),
    Date: written?.slice("date:".length) ?? data.clientSubmitTime ?? data.messageDeliveryTime,
    Starts: data.apptStartWhole,
    Ends: data.apptEndWhole,
    Where: data.apptLocation,
    ...(isContact && Object.fromEntries(Object.entries(CONTACT).map(([label, key]) => [label, data[key]]))),
  };
}

function attachmentOf(parser: Parser, data: FieldsData): Attachment {
  const { innerMsgContentFields: inner, contentLength: size = 0, attachMimeTag, pidContentId, attachmentHidden } = data;
  const name = inner
    ? `${data.name ?? inner.subject ?? "message"}.msg`
    : (data.fileName ?? data.fileNameShort ?? data.name);
  const isInline = Boolean(attachmentHidden ?? pidContentId);
  const unpack = () => {
    if (!inner && data.dataId === undefined)
      throw new DocentError("file", "The mail holds only a link to it, or an embedded object. Add the file itself.");
    return parser.getAttachment(data).content;
  };
  return {
    name,
    size,
    isInline,
    mimeType: attachMimeTag?.toLowerCase() ?? "",
    unpack: () => Promise.resolve().then(unpack),
  };
}

/** A mail, an invitation or a contact, as Outlook saves it in a .msg file. */
export async function outlookMessage(content: Uint8Array, allowance: Allowance): Promise<Message> {
  try {
    const { parser, data } = open(content);
    const attachments = (data.attachments ?? []).map((each) => attachmentOf(parser, each));
    const head = { subject: data.subject, fields: fieldsOf(data) };
    const kind = data.messageClass?.toLowerCase() ?? "";
    if (kind.endsWith(".smime")) throw sealed();
    // A signed mail is kept as it came, in its one attachment.
    const [signed] = kind.endsWith(".smime.multipartsigned") ? attachments : [];
    if (signed) return { ...(await mimeMessage(await signed.unpack(), allowance)), ...head };
    return { ...head, ...bodyOf(data, allowance), attachments };
  } catch (error) {
    throw error instanceof DocentError ? error : damaged();
  }
}
