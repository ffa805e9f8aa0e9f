import { findAll, type Element } from "../markup.js";

const UNSEEN =
  /^(title|script|style|template|noscript|svg|canvas|iframe|object|video|audio|select|datalist|rp|rt|xml)$/;
const HIDING_STYLE = /(^|;)\s*(display\s*:\s*none|visibility\s*:\s*hidden)/i;
const AROUND_ROLE = /^(navigation|banner|contentinfo|search|menu|menubar|toolbar|dialog|alertdialog)$/;
/** What pages without landmarks call their navigation. */
const AROUND_NAME =
  /(^|[\s_-])(nav|navbar|navigation|menu|breadcrumbs?|sidebar|footer|header|pagination|toc|navbox)($|[\s_-])/i;
const NOTICE_NAME = /(^|\s)(cookie[_-]?(banner|bar|consent|notice)|skip-?link|mw-editsection|headerlink)($|\s)/i;
/**
 * An element that is named like navigation is dropped only if more than this share of its text is links: a "menu" may
 * be about lunch.
 */
const MIN_LINK_SHARE = 0.5;

/** How many characters other than spaces an element holds, how many of them in links, and whether it has an `h1`. */
interface Contents {
  chars: number;
  linkChars: number;
  hasTitle: boolean;
}

/** Kept for each element, or nested menus would count the same text again at every level. */
const counted = new WeakMap<Element, Contents>();

function contentsOf(element: Element): Contents {
  const known = counted.get(element);
  if (known) return known;
  const contents = { chars: 0, linkChars: 0, hasTitle: false };
  for (const child of element.children) {
    if (typeof child === "string") {
      contents.chars += child.replace(/\s+/g, "").length;
      continue;
    }
    const inner = contentsOf(child);
    contents.chars += inner.chars;
    contents.linkChars += child.name === "a" ? inner.chars : inner.linkChars;
    contents.hasTitle ||= child.name === "h1" || inner.hasTitle;
  }
  counted.set(element, contents);
  return contents;
}

export const isUnseen = ({ name, attributes }: Element): boolean =>
  UNSEEN.test(name) ||
  (attributes.hidden !== undefined && attributes.hidden !== "until-found" && attributes.role !== "tabpanel") ||
  HIDING_STYLE.test(attributes.style ?? "");

const isMain = ({ name, attributes }: Element) => name === "main" || attributes.role === "main";

const hasText = ({ children }: Element): boolean =>
  children.some((child) => (typeof child === "string" ? /\S/.test(child) : hasText(child)));

function isAround(element: Element, inArticle: boolean): boolean {
  const { name, attributes } = element;
  const names = `${attributes.id ?? ""} ${attributes.class ?? ""}`;
  if (name === "nav" || AROUND_ROLE.test(attributes.role ?? "") || NOTICE_NAME.test(names)) return true;
  // A button that opens a section holds that section's title.
  if (name === "button") return attributes["aria-expanded"] === undefined;
  if (name === "footer" && !inArticle) return true;
  const isSuspect =
    /^(header|footer|aside)$/.test(name) || (/^(div|ul|ol|section|table|td)$/.test(name) && AROUND_NAME.test(names));
  if (!isSuspect) return false;
  const { chars, linkChars, hasTitle } = contentsOf(element);
  return linkChars > chars * MIN_LINK_SHARE && !(inArticle && hasTitle);
}

function prune(element: Element, inArticle: boolean): Element {
  const inside = inArticle || isMain(element) || /^(article|section|blockquote)$/.test(element.name);
  const children = element.children.flatMap((child): Element["children"] => {
    if (typeof child === "string") return [child];
    return isUnseen(child) || isAround(child, inside) ? [] : [prune(child, inside)];
  });
  return { ...element, children };
}

/** A page without its menus, banners and footer: its `main` part, where it has one with text in it. */
export function mainContentOf(root: Element): Element {
  const page = prune(root, false);
  const mains = findAll(page, isMain).filter((main) => hasText(main));
  return mains.length > 0 ? { ...page, children: mains } : page;
}
