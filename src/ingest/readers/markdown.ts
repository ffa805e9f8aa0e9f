import type { Env, Token } from "markdown-it";
import type { Block } from "../../core/page.js";
import type { Reader } from "../reading.js";
import { oneLine } from "./clean.js";
import { decodeText } from "./decode.js";
import { MAX_DEPTH } from "./list-marker.js";
import { applyMarks, embeddedHtmlText } from "./markdown/embedded-html.js";
import { inlineText } from "./markdown/inline.js";
import { parseBlocks, parseInline } from "./markdown/parse.js";
import { joinCells } from "./rows.js";
import { readText } from "./text.js";

/** YAML between "---" lines or TOML between "+++" lines. It opens with a key, unlike text between two rules. */
const FRONT_MATTER =
  /^\s*(?:---|\+\+\+)[ \t]*\n((?:#.*\n){0,1000}[\w-]+ ?[:=][^]*?)\n(?:---|\+\+\+|\.\.\.)[ \t]*(?:\n|$)/;
const TASK_BOX = /^\[([ xX])\] +(?=\S)/;

interface OpenList {
  /** The next item's number. A list of bullets has none. */
  number?: number;
  marker: string;
  box: string;
  /** The present item has had its first paragraph. */
  continues: boolean;
}

/** Turns the parser's flat list of block tokens into blocks. */
class BlockCollector {
  readonly blocks: Block[] = [];
  private readonly lists: OpenList[] = [];
  private cells: string[] = [];
  private lines?: string[];

  constructor(
    private readonly source: string,
    /** Holds the file's link definitions. */
    private readonly env: Env,
  ) {}

  add(token: Token, previous?: Token, beforeThat?: Token): void {
    switch (token.type) {
      case "inline":
        if (previous) this.addInline(token.content, previous, beforeThat?.type === "list_item_open");
        break;
      case "bullet_list_open":
      case "ordered_list_open": {
        const number = token.tag === "ol" ? Number(token.attrGet("start") ?? 1) : undefined;
        this.lists.push({ number, marker: "•", box: "", continues: false });
        break;
      }
      case "list_item_open":
        this.openItem();
        break;
      case "bullet_list_close":
      case "ordered_list_close":
        this.lists.pop();
        break;
      case "tr_close":
        this.addRow(previous?.type === "th_close");
        break;
      case "fence":
      case "code_block":
        this.blocks.push({ kind: "code", text: token.content.trimEnd() });
        break;
      case "html_block":
        this.addHtml(token.content);
        break;
      case "reference_definition":
        this.addFootnote(token);
    }
  }

  /** Inline tokens are made for one block at a time, so that a large file never holds them all. */
  private textOf(content: string): string {
    return inlineText(parseInline(content, this.env));
  }

  private addInline(content: string, { type, tag }: Token, opensItem: boolean): void {
    if (type === "heading_open") {
      const text = this.textOf(content).replace(/ \{#[\w-]+\}$/, "");
      this.blocks.push({ kind: "heading", level: Number(tag.slice(1)), text });
    } else if (type === "paragraph_open") {
      const [box = "", tick] = (opensItem && TASK_BOX.exec(content)) || [];
      const list = this.lists.at(-1);
      if (list && tick) list.box = tick === " " ? "☐ " : "☑ ";
      this.addParagraph(this.textOf(content.slice(box.length)));
    } else {
      this.cells.push(this.textOf(content));
    }
  }

  private openItem(): void {
    const list = this.lists.at(-1);
    if (!list) return;
    if (list.number !== undefined) list.marker = `${list.number++}.`;
    list.box = "";
    list.continues = false;
  }

  private addParagraph(text: string): void {
    const list = this.lists.at(-1);
    if (!list) {
      this.blocks.push({ kind: "paragraph", text });
      return;
    }
    const item = { kind: "item", marker: list.marker, depth: Math.min(this.lists.length - 1, MAX_DEPTH) } as const;
    this.blocks.push(list.continues ? { ...item, text, continues: true } : { ...item, text: list.box + text });
    list.continues = true;
  }

  private addRow(header: boolean): void {
    this.blocks.push({ kind: "row", ...(header && { header }), text: joinCells(this.cells) });
    this.cells = [];
  }

  private addHtml(html: string): void {
    for (const line of applyMarks(embeddedHtmlText(html)).split("\n")) {
      if (line.includes(" | ")) this.blocks.push({ kind: "row", text: oneLine(line) });
      else this.addParagraph(oneLine(line));
    }
  }

  /** A footnote of one word, "[^1]: Ibid.", parses as a link's definition. Its text is still worth keeping. */
  private addFootnote({ map, meta }: Token): void {
    if (!map || !String(meta?.label).startsWith("^")) return;
    const written = (this.lines ??= this.source.split("\n")).slice(...map).join(" ");
    this.addParagraph(oneLine(written.slice(written.indexOf("["))));
  }
}

/** Gives nothing for a file that is nested too deeply to be parsed whole. */
function markdownBlocks(source: string): Block[] | undefined {
  const env: Env = {};
  const tokens = parseBlocks(source, env);
  if (!tokens) return undefined;
  const collector = new BlockCollector(source, env);
  tokens.forEach((token, at) => collector.add(token, tokens[at - 1], tokens[at - 2]));
  return collector.blocks.filter(({ text }) => /[^\s|]/.test(text));
}

export const readMarkdown: Reader = (request) => {
  const source = decodeText(request.content);
  const [matter = "", fields = ""] = FRONT_MATTER.exec(source) ?? [];
  const blocks = markdownBlocks(source.slice(matter.length));
  // Read as plain text, such a file loses its formatting but none of its words.
  if (!blocks) return readText(request);
  const stated = /^title ?[:=] *(?![>|])(["']?)(.+)\1$/m.exec(fields)?.[2];
  const title = stated ?? blocks.slice(0, 3).find((block) => block.kind === "heading" && block.level === 1)?.text;
  return { title, totalPages: 0, pages: [{ blocks }] };
};
