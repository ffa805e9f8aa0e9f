import MarkdownIt, { type Env, type StateBlock, type Token } from "markdown-it";

/** The parser drops what is nested deeper than this. A quote takes one level, and a list two. */
const MAX_LEVEL = 64;
/** A quote's lazy lines are those that continue it without a ">". After so many, the text goes on outside the quote. */
const MAX_LAZY_LINES = 50;

let lazyLines = 0;

/**
 * Each quote looks ahead through all lazy lines, even those that turn out not to belong to it. Without a limit, short
 * quotes that alternate with other lines take quadratic time. The rule is asked `silent`ly whether a line ends a
 * quote, and not silently at the start of each block.
 */
function limitLazyLines(state: StateBlock, _line: number, _end: number, silent: boolean): boolean {
  if (!silent) lazyLines = 0;
  return silent && state.parentType === "blockquote" && ++lazyLines > MAX_LAZY_LINES;
}

const parser = new MarkdownIt({ html: true, linkify: true, maxNesting: MAX_LEVEL });
parser.block.ruler.before("blockquote", "limit_lazy_lines", limitLazyLines, { alt: ["blockquote"] });
// Nothing is rendered, so addresses need no escaping or vetting, and stay as they were written.
parser.normalizeLink = parser.normalizeLinkText = (address) => address;
parser.validateLink = () => true;
// `inlineText` decodes entities itself, since it must clean what they stand for.
parser.inline.ruler.disable("entity");

/** A file's block tokens, or nothing if it is nested too deeply to be parsed whole. Link definitions go into `env`. */
export function parseBlocks(source: string, env: Env): Token[] | undefined {
  const tokens: Token[] = [];
  parser.block.parse(source, parser, env, tokens);
  return tokens.some(({ level }) => level >= MAX_LEVEL - 1) ? undefined : tokens;
}

export function parseInline(content: string, env: Env): Token[] {
  const tokens: Token[] = [];
  parser.inline.parse(content, parser, env, tokens);
  return tokens;
}
