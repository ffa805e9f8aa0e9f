import { loadCardCheck } from "./card-schema.js";

/** Teams' limits on time, as Microsoft documents them. */
export const REAL_LIMITS = {
  windows: [
    [7, 1000],
    [8, 2000],
    [60, 30_000],
    [1800, 3_600_000],
  ],
  gapMs: 1000,
  streamMs: 120_000,
};

/** The same rules with less waiting, for the bot and the connector alike. */
export const QUICK = {
  bot: { windows: [[7, 50]], gapMs: 30, streamMs: 100_000 },
  connector: { windows: [[7, 50]], gapMs: 20, streamMs: 120_000 },
};

const BAD = (why) => [400, "BadArgument", why];
const NOT_ALLOWED = (why) => [403, "ContentStreamNotAllowed", why];
const infoOf = (activity) => activity.entities?.find(({ type }) => type === "streaminfo");

/** Tells what Teams would refuse a send for, as `[status, code, message]`. */
export class TeamsRules {
  sentAt = new Map();
  /** The latest stream of each conversation. */
  streams = new Map();
  schemaFaultOf = loadCardCheck();

  constructor(limits) {
    this.limits = limits;
  }

  faultOf({ conversation, activity }) {
    const times = this.sentAt.get(conversation) ?? [];
    if (this.limits.windows.some(([sends, ms]) => times.filter((at) => at > Date.now() - ms).length >= sends))
      return [429, "Throttled", "Too many sends to one conversation."];
    this.sentAt.set(conversation, [...times, Date.now()]);
    return (
      faultInContent(activity) ??
      this.faultInCards(activity) ??
      (infoOf(activity) && this.faultInStream(this.streams.get(conversation), activity))
    );
  }

  faultInCards({ attachments = [] }) {
    const cards = attachments.filter(({ contentType }) => contentType === "application/vnd.microsoft.card.adaptive");
    const fault = cards.map(({ content }) => this.schemaFaultOf(content)).find(Boolean);
    return fault && BAD(`The card does not fit the schema: ${fault}`);
  }

  faultInStream(stream, activity) {
    const { streamId, streamType, streamSequence } = infoOf(activity);
    const final = streamType === "final";
    if (activity.conversation?.conversationType !== "personal") return NOT_ALLOWED("Content stream is not allowed");
    if (!activity.text || activity.type !== (final ? "message" : "typing"))
      return BAD("A stream's step lacks its text or type.");
    if (streamType === "informative" && Buffer.byteLength(activity.text) > 1000) return BAD("The status is too long.");
    if (
      final
        ? streamSequence !== undefined
        : activity.attachments || activity.entities.length > 1 || activity.channelData?.feedbackLoop
    )
      return BAD("Only the last step has extras, and it has no number.");
    if (activity.entities.some(({ citation }) => citation?.some(({ appearance }) => appearance.encodingFormat)))
      return [500, "ServiceError", "Unknown"];
    const late = stream && Date.now() - stream.since > this.limits.streamMs;
    if (!streamId) {
      if (streamSequence !== 1) return BAD("A stream starts at 1.");
      return stream && !stream.ended && !stream.stopped && !late ? NOT_ALLOWED("One stream at a time") : undefined;
    }
    if (stream?.id !== streamId || stream.ended) return NOT_ALLOWED("Content stream is already completed");
    if (stream.stopped) return NOT_ALLOWED("Content stream was cancelled by user.");
    if (late) return NOT_ALLOWED("Content stream finished due to exceeded streaming time.");
    if (Date.now() - stream.at < this.limits.gapMs) return [429, "Throttled", "One request a second."];
    if (!final && streamSequence <= stream.sequence)
      return [202, "ContentStreamSequenceOrderPreConditionFailed", "Out of order"];
    if (!activity.text.startsWith(stream.text)) return NOT_ALLOWED("It should contain the previously streamed content");
    return undefined;
  }

  noteStream(conversation, id, activity) {
    const { streamId, streamType, streamSequence: sequence } = infoOf(activity);
    const stream = streamId ? this.streams.get(conversation) : { id, since: Date.now(), text: "" };
    const text = streamType === "informative" ? stream.text : activity.text;
    this.streams.set(conversation, { ...stream, sequence, text, at: Date.now(), ended: streamType === "final" });
  }

  stopStream(conversation) {
    this.streams.get(conversation).stopped = true;
  }

  endStream(conversation) {
    Object.assign(this.streams.get(conversation) ?? {}, { ended: true });
  }
}

function faultInContent(activity) {
  const json = JSON.stringify(activity);
  if (json.replace(/"data:image[^"]*"/g, "").length * 2 > 100 * 1024) return [413, "MessageSizeTooBig", "Over 100 KB."];
  if (activity.type === "message" && !activity.text && !activity.attachments?.length)
    return BAD("The message is empty.");
  if (activity.suggestedActions && activity.attachments?.length)
    return BAD("Suggested actions go without attachments.");
  if (activity.attachments?.some(({ content }) => content?.type === "AdaptiveCard" && Number(content.version) > 1.5))
    return BAD("The card's version is too new.");
  const roots = (activity.entities ?? []).filter(({ type }) => type === "https://schema.org/Message");
  if (roots.some((root) => root["@type"] !== "Message")) return BAD("The message entity has lost its fields.");
  const citations = roots[0]?.citation ?? [];
  const misfit = ({ position, appearance: { name, abstract, keywords = [] } = {} }) =>
    !name ||
    name.length > 80 ||
    abstract?.length > 160 ||
    keywords.length > 3 ||
    keywords.some(({ length }) => length > 28) ||
    !activity.text.includes(`[${position}]`);
  return roots.length > 1 || citations.length > 20 || citations.some(misfit)
    ? BAD("The citations do not fit.")
    : undefined;
}
