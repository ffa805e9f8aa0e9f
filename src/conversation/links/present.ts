import type { Answer, Attachment, Citation, Place } from "../../core/answer.js";
import { versionOf } from "../../core/digest.js";
import type { Document } from "../../core/document.js";
import { spokenOf } from "../../core/i18n/words.js";
import { textOf } from "../../core/passage.js";
import { librariesOf } from "../../core/scope.js";
import type { Presented } from "../reply.js";
import type { TurnContext } from "../turn-context.js";

/** Some proxies and clients cut a longer address. */
const MAX_URL_CHARS = 2000;
/** All the links of one message together, which leaves room for its text. */
const MAX_URLS_CHARS = 18_000;
const MOST_LINKS_IN_A_MESSAGE = 20;
/** A path in a ZIP is kept whole, since the viewer finds its file by it. */
const MAX_LABEL_CHARS = 320;
const MAX_WORD_CHARS = 30;

/** Gives an answer's places and attachments their links. */
export async function present(context: TurnContext, answer: Answer): Promise<Presented> {
  const { docent, turn } = context;
  const { citations, closest, attachments = [] } = answer;
  const presented: Presented = { ...answer, citations: [], closest: [], attachments: [] };
  if (citations.length + closest.length + attachments.length === 0) return presented;

  const documents = (await Promise.all(librariesOf(turn).map((library) => docent.list(library)))).flat();
  const room = Math.min(
    MAX_URL_CHARS,
    MAX_URLS_CHARS / Math.min(citations.length + closest.length, MOST_LINKS_IN_A_MESSAGE),
  );
  const linked = async <T extends Place>(place: T) => {
    const document = await sourceOf(context, documents, place);
    return { ...place, url: document && (await linkTo(context, document, place, answer.language, room)) };
  };
  for (const citation of citations) presented.citations.push(await linked(citation));
  for (const place of closest) presented.closest.push(await linked(place));

  for (const attachment of attachments)
    presented.attachments.push({ ...attachment, url: await linkToResult(context, attachment) });
  return presented;
}

/** A chart or CSV file is kept for as long as its link lives. */
async function linkToResult({ turn, channel, docent, links }: TurnContext, attachment: Attachment) {
  if (channel.linkBase === undefined) return undefined;
  const { library, language } = turn;
  const id = await docent.results.keep(turn, attachment, links.lifeMs);
  return id && links.url(channel.linkBase, "result", { library, id, language });
}

/** A place names only its file. Where the shared library has another of that name, the quote tells which is meant. */
async function sourceOf({ docent }: TurnContext, documents: Document[], { file, quote }: Partial<Citation>) {
  const [own, shared] = documents.filter((document) => document.file === file);
  if (!own || !shared || !quote || own.sha256 === shared.sha256) return own;
  const holds = async ({ library }: Document) =>
    (await docent.pages(library, own.file))
      ?.map(textOf)
      .some((text) => quote.split("\n").every((line) => text.includes(line)));
  return !(await holds(own)) && (await holds(shared)) ? shared : own;
}

/**
 * The link carries the anchor, and the quote for when the file has been read anew. Where there is not room for both, it
 * has less of the quote, and at last no anchor.
 */
async function linkTo(
  context: TurnContext,
  document: Document,
  place: Partial<Citation>,
  spoken: string,
  room: number,
) {
  const { links, channel, turn } = context;
  if (channel.linkBase === undefined) return undefined;
  const { page, label, heading } = place;
  const spot = { page, label: label?.slice(0, MAX_LABEL_CHARS), heading: heading?.slice(0, 100) };
  const carried = {
    ...spot,
    library: document.library,
    version: versionOf(document),
    language: spokenOf(spoken, turn.language),
  };
  let url;
  for (const anchor of new Set([place.anchor, undefined])) {
    for (const quote of startsOf(place.quote ?? "")) {
      url = await links.url(channel.linkBase, "view", { ...carried, quote, anchor });
      if (url.length <= room) return url;
    }
  }
  return url;
}

/** A text, and ever shorter starts of it down to none. Each ends with a word, or else with a whole character. */
function* startsOf(text: string): Generator<string> {
  for (let start = text; start;) {
    yield start;
    const cut = Array.from(start)
      .slice(0, -Math.ceil(start.length / 5))
      .join("");
    const space = cut.lastIndexOf(" ");
    start = space > cut.length - MAX_WORD_CHARS ? cut.slice(0, Math.max(space, 0)) : cut;
  }
  yield "";
}
