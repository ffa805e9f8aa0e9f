import type { TurnFile } from "../conversation/turn.js";
import { attachmentNameOf } from "../core/file-name.js";
import { listAt, textAt } from "../core/json.js";

const FILE_ATTACHMENT = "application/vnd.microsoft.teams.file.download.info";

/** The files and pasted pictures of a message. Its `text/html` twin, cards and emoji are neither. */
export function attachmentsOf(activity: unknown, turn: string): TurnFile[] {
  let pictures = 0;
  return listAt(activity, "attachments").flatMap((attachment): TurnFile[] => {
    const type = textAt(attachment, "contentType") ?? "";
    const name = attachmentNameOf(textAt(attachment, "name"));
    if (type === FILE_ATTACHMENT) return [{ name, url: textAt(attachment, "content", "downloadUrl") }];
    const url = textAt(attachment, "contentUrl");
    if (type.startsWith("image/") && url?.includes("/v3/attachments/")) {
      // A paste has no name, and must not replace an earlier one.
      const mark = turn.slice(0, 6) + (pictures++ > 0 ? `-${pictures}` : "");
      return [{ name: `screenshot-${new Date().toISOString().slice(0, 10)}-${mark}.png`, url, from: "paste" }];
    }
    return type === "reference" ? [{ name }] : [];
  });
}

/** The message in its rich form. */
export function htmlOf(activity: unknown): string {
  const twin = listAt(activity, "attachments").find((attachment) => textAt(attachment, "contentType") === "text/html");
  return textAt(twin, "content") ?? "";
}
