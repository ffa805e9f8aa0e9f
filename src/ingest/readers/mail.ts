import { DocentError } from "../../core/errors.js";
import type { Block, Page } from "../../core/page.js";
import { allowanceOf, type Allowance } from "../read/limits.js";
import { innerPages, type ContainerReader, type InnerFile } from "./archive/inner-files.js";
import { tidy } from "./clean.js";
import { decodeText } from "./decode.js";
import { sealed, type Attachment, type Message } from "./mail/message.js";
import { RIGHTS_MANAGED } from "./office/protection.js";
import { withPicturesRead } from "./pictures/picture.js";
import { isCompoundFile } from "./sniff.js";
import { textBlocks } from "./text.js";

/** A picture in the text that is smaller than this is a logo or an icon, not a screenshot. */
const MIN_PICTURE_BYTES = 10_000;
const SIGNATURE = /^application\/(x-)?(pkcs7|pgp)-signature$/;

async function parse(content: Uint8Array, allowance: Allowance): Promise<Message> {
  const message = isCompoundFile(content)
    ? await (await import("./mail/outlook.js")).outlookMessage(content, allowance)
    : await (await import("./mail/mime.js")).mimeMessage(content, allowance);
  const has = (type: string) => message.attachments.some(({ mimeType }) => mimeType.includes(type));
  if (has("x-microsoft-rpmsg")) throw new DocentError("file", RIGHTS_MANAGED);
  if ((has("pkcs7-mime") || has("pgp-encrypted")) && !message.text && message.rich.length === 0) throw sealed();
  return message;
}

function blocksOf({ subject = "", fields, rich, text = "" }: Message): Block[] {
  const body = rich.length > 0 ? rich : textBlocks(decodeText(Buffer.from(text.replace(/^(> ?){1,50}/gm, ""))));
  const head: Block[] = [
    { kind: "heading", level: 1, text: tidy(subject) },
    ...Object.entries(fields).map(([name, value]): Block => ({
      kind: "paragraph",
      text: value ? tidy(`${name}: ${value}`) : "",
    })),
  ];
  const below = body.map((block) => (block.kind === "heading" ? { ...block, level: block.level + 1 } : block));
  return [...head.filter((block) => block.text !== ""), ...below];
}

function fileOf(attachment: Attachment, at: number): InnerFile[] {
  const { name, mimeType, size, isInline } = attachment;
  const optional = mimeType.startsWith("image/") && isInline;
  if (SIGNATURE.test(mimeType) || (optional && size < MIN_PICTURE_BYTES)) return [];
  const path = name ?? `attachment ${at + 1}${mimeType === "message/rfc822" ? ".eml" : ""}`;
  return [{ path, optional, unpack: () => attachment.unpack() }];
}

/** The files that are attached to a mail, by the paths that their pages are labelled with. */
export async function attachmentsOf(content: Uint8Array): Promise<InnerFile[]> {
  return (await parse(content, allowanceOf({ content }))).attachments.flatMap(fileOf);
}

export const readMail: ContainerReader = async (request, readInner) => {
  const allowance = allowanceOf(request);
  const message = await parse(request.content, allowance);
  const files = message.attachments.flatMap(fileOf);
  allowance.takeFiles(files.length);
  const notices: string[] = [];
  async function* pages(): AsyncGenerator<Page> {
    yield { blocks: await withPicturesRead(blocksOf(message), request) };
    yield* innerPages(files, { ...request, allowance, readInner }, notices);
  }
  return { title: tidy(message.subject ?? "") || undefined, totalPages: 0, pages: pages(), notices };
};
