import { answer, failure } from "../answer/answer.js";
import type { AnswerPorts } from "../answer/context.js";
import type { HistoryTurn } from "../answer/history.js";
import type { Answer } from "../core/answer.js";
import { versionOf } from "../core/digest.js";
import { isSound, type Document } from "../core/document.js";
import { DocentError } from "../core/errors.js";
import { CheckedStream } from "./checked-stream.js";
import type { Libraries } from "./libraries.js";
import { wordsFor, type Question } from "./question.js";
import { visibleTo } from "./visible.js";

/** Files that keep changing must not keep a question going for ever. */
const MAX_ATTEMPTS = 3;
/** For more files than this, one list of their libraries is cheaper than a look-up of each. */
const MOST_LOOKED_UP = 10;

/** A failed service gives an answer of the kind `failed`. */
export async function askLibraries(
  libraries: Libraries,
  ports: () => Promise<AnswerPorts>,
  asked: Question,
): Promise<Omit<Answer, "ms">> {
  try {
    return await answerFromCurrentFiles(libraries, await ports(), asked);
  } catch (error) {
    if (error instanceof DocentError && error.kind === "service") return failure(asked, error);
    throw error;
  }
}

/** Answers from the files that the asker may see when the answer is ready, and remembers it for follow-ups. */
async function answerFromCurrentFiles(
  libraries: Libraries,
  ports: AnswerPorts,
  asked: Question,
): Promise<Omit<Answer, "ms">> {
  const { library, conversation } = asked;
  let { onPart } = asked;
  for (let attempt = 1; attempt <= MAX_ATTEMPTS; attempt++) {
    const turns = conversation === undefined ? [] : await libraries.history.read(library, conversation);
    const { documents, notices } = await visibleTo(libraries, asked, wordsFor(asked));
    const goneAmong = (places: readonly { file: string }[]) => goneOf(libraries, documents, places);
    const stream = onPart && new CheckedStream(onPart, async (cited) => (await goneAmong(cited)).length === 0);
    const made = await answer(ports, { ...asked, turns, documents, onPart: stream?.write }).finally(() =>
      stream?.end(),
    );
    const { kind, citations, closest } = made.answer;
    // A sum stands on more files than it cites.
    const sources = kind === "table" ? documents : [...citations, ...closest];
    if ((await goneAmong(sources)).length > 0) {
      if (stream?.hasBegun) onPart = undefined;
      continue;
    }
    if (made.turn) await remember(libraries, asked, made.turn, () => goneAmong(citations));
    return { ...made.answer, notices: [...made.answer.notices, ...notices] };
  }
  throw new DocentError("service", "The files kept changing while they were read. Ask again.");
}

/** Adds a turn to the history, unless a removal or an erasure comes in between. The answer is worth giving either way. */
async function remember(
  libraries: Libraries,
  asked: Question,
  turn: Omit<HistoryTurn, "at">,
  gone: () => Promise<Document[]>,
) {
  const { library, conversation, asker: user, askedAt: receivedAt = Date.now() } = asked;
  if (conversation === undefined) return;
  const { history, erasures } = libraries;
  try {
    await history.append(library, conversation, { ...turn, user });
    await erasures.confirm({ library, user, receivedAt }, () => history.forget(library, conversation));
    for (const { file } of await gone()) await history.forgetFile(library, file);
  } catch (error) {
    if (!(error instanceof DocentError)) throw error;
  }
}

/** Those of the documents with these names that have been removed or replaced since they were listed. */
async function goneOf(libraries: Libraries, documents: readonly Document[], places: readonly { file: string }[]) {
  const names = new Set(places.map(({ file }) => file));
  const named = documents.filter(({ file }) => names.has(file));
  const { catalog } = libraries.ports.store;
  const present =
    named.length > MOST_LOOKED_UP
      ? await catalog.visible([...new Set(named.map(({ library }) => library))])
      : (await Promise.all(named.map(({ library, file }) => catalog.versions(library, file)))).flat();
  const versions = new Set(present.filter(isSound).map(versionOf));
  return named.filter((document) => !versions.has(versionOf(document)));
}
