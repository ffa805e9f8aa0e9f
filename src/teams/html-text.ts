import { Parser } from "htmlparser2";

const BLOCKS = /^(?:p|div|br|hr|ul|ol|li|h[1-6]|pre|codeblock|blockquote|table|tr|th|td)$/;
const UNSEEN = /^(?:head|title|style|script)$/;

/** Whether an element is a quoted reply or a mention, by the type that Teams gives it. */
const isOfType = ({ itemtype = "" }: Record<string, string>, type: string) =>
  itemtype.endsWith(`schema.skype.com/${type}`);

/** The words of a message's HTML, on one line: without a quoted reply, and without mentions of these names. */
export function textOfHtml(html: string, unmentioned: readonly string[] = []): string {
  const pieces: string[] = [];
  const open: { start: number; isDropped: boolean; isMention: boolean }[] = [];
  const parser = new Parser(
    {
      onopentag(name, attributes) {
        const { alt = "" } = attributes;
        // Teams draws an emoji as a picture, with the character as its alternative text.
        if (!/\p{L}/u.test(alt)) pieces.push(alt);
        if (BLOCKS.test(name)) pieces.push(" ");
        const isMention = name === "at" || isOfType(attributes, "Mention");
        open.push({ start: pieces.length, isDropped: UNSEEN.test(name) || isOfType(attributes, "Reply"), isMention });
      },
      ontext: (text) => pieces.push(text),
      onclosetag(name) {
        const { start = 0, isDropped, isMention } = open.pop() ?? {};
        const isLeftOut = isMention ? unmentioned.includes(pieces.slice(start).join("")) : isDropped;
        if (isLeftOut) pieces.length = start;
        if (isLeftOut || BLOCKS.test(name)) pieces.push(" ");
      },
    },
    { recognizeSelfClosing: true },
  );
  parser.end(html);
  return pieces.join("").replace(/\s+/g, " ").trim();
}
