import type { Block } from "../../../../core/page.js";
import type { Allowance } from "../../../read/limits.js";
import { decodeText } from "../../decode.js";
import { decodeHtml, htmlBlocks } from "../../html.js";
import { pictureBlock } from "../../pictures/picture.js";
import { textBlocks } from "../../text.js";
import type { Part } from "../package.js";

/** Web archives nest their parts two deep. */
const MAX_PART_DEPTH = 10;

/** A web archive (MHT) is a mail in form, but its sender and subject are no part of the document. */
async function archiveBlocks(bytes: Buffer, part: Part, allowance: Allowance): Promise<Block[]> {
  const { default: PostalMime } = await import("postal-mime");
  const { html, text, attachments } = await PostalMime.parse(
    Buffer.from(bytes.toString("latin1").trimStart(), "latin1"),
    { maxNestingDepth: MAX_PART_DEPTH },
  );
  const pictures = attachments.flatMap(({ mimeType, content }, at) =>
    mimeType.startsWith("image/") && typeof content !== "string"
      ? pictureBlock({
          name: `${part.path.slice(1)}/${at + 1}`,
          unpack: () => Promise.resolve(new Uint8Array(content)),
        })
      : [],
  );
  const blocks = html ? htmlBlocks(html, allowance, { whole: true, pictures: true }).blocks : textBlocks(text ?? "");
  return [...blocks, ...pictures];
}

/**
 * An imported part (`altChunk`) that is a web page, a web archive or plain text. Its media type decides, as it does for
 * Word, since the programs that write such parts name them anyhow. Other kinds are whole files, and give nothing here.
 */
export async function importedText(part: Part, bytes: Buffer, allowance: Allowance): Promise<Block[] | undefined> {
  const opening = bytes.toString("latin1", 0, 5);
  if (opening.startsWith("PK\x03\x04") || opening === "{\\rtf") return undefined;
  const kind = `${part.contentType() ?? ""} ${part.path.slice(part.path.lastIndexOf("."))}`.toLowerCase();
  const isAny = (...signs: string[]) => signs.some((sign) => kind.includes(sign));
  if (isAny("rfc822", "multipart/", ".mht")) return archiveBlocks(bytes, part, allowance);
  if (isAny("htm")) return htmlBlocks(decodeHtml(bytes), allowance, { whole: true, pictures: true }).blocks;
  return isAny("text/plain", ".txt") ? textBlocks(decodeText(bytes)) : undefined;
}
