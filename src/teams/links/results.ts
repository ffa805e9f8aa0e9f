import { randomUUID } from "node:crypto";
import type { Attachment } from "../../core/answer.js";
import { librariesOf } from "../../core/scope.js";
import { keyOf } from "../kept/keys.js";
import type { Services, TurnContext } from "../work.js";
import { versionOf, type Carried } from "./links.js";

/** Some 200,000 rows. A larger table is for `docent table`. */
const MAX_RESULT_BYTES = 20 * 2 ** 20;

interface Result extends Pick<Attachment, "name" | "type"> {
  base64: string;
  /** The versions of the files that it was made from. */
  sources: string[];
}

/** Keeps a chart or CSV file for as long as a link lives, and returns the link. */
export async function keepResult(work: TurnContext, { name, type, content, sources }: Attachment) {
  const { turn, channel, records, links } = work;
  if (channel.linkBase === undefined || content.length > MAX_RESULT_BYTES) return undefined;
  const { library, language } = turn;
  const id = randomUUID();
  const base64 = Buffer.from(content).toString("base64");
  const result: Result = { name, type, base64, sources: sources.map(versionOf) };
  await records.put(keyOf("results", library, id), result, { ttlMs: links.lifeMs });
  return links.url(channel.linkBase, "result", { library, id, language });
}

/** Gives nothing once a file that the result was made from has been removed or replaced. */
export async function openResult({ docent, records }: Services, { library, id }: Carried["result"]) {
  const key = keyOf("results", library, id);
  const result = (await records.get(key)) as Result | undefined;
  if (!result) return undefined;
  const documents = await Promise.all(librariesOf({ library }).map((one) => docent.list(one)));
  const versions = new Set(documents.flat().map(versionOf));
  if (result.sources.every((version) => versions.has(version)))
    return { name: result.name, type: result.type, content: Buffer.from(result.base64, "base64") };
  await records.delete(key);
  return undefined;
}
