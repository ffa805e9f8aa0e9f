/** The Symbol font has a Greek letter in the place of each Latin one. */
const GREEK = { upper: "ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ", lower: "αβχδεφγηιϕκλμνοπθρστυϖωξψζ" };
/** By font: codes in hexadecimal, each with its character. */
const OTHERS: Partial<Record<string, string>> = {
  symbol:
    "2D− A2′ A3≤ A5∞ AB↔ AC← AD↑ AE→ AF↓ B0° B1± B2″ B3≥ B4× B7• B8÷ B6∂ BC… B9≠ BA≡ BB≈ D2® D3© D4™ D6√ D7⋅ DE⇒ E5∑",
  wingdings: "6F☐ 71☐ A8☐ 78☒ FD☒ FE☑ FB✗ FC✓ DF← E0→ E8→ 9F• A7▪",
  "wingdings 2": "2A☐ A3☐ 4F✗ 50✓ 51☒ 52☑ 53☒ 54☒",
};
const PRIVATE_USE = 0xf000;

/** A character that Word's "Insert Symbol" stores by its place in a font. One that is not known gives a space. */
export function symbolOf(font = "", char = ""): string {
  const [given, name] = [parseInt(char, 16), font.toLowerCase()];
  const code = given >= PRIVATE_USE ? given - PRIVATE_USE : given;
  if (!(code >= 0x20 && code < PRIVATE_USE)) return " ";
  const others = Object.hasOwn(OTHERS, name) ? OTHERS[name] : undefined;
  if (others === undefined) return code === given && !/dings/.test(name) ? String.fromCharCode(code) : " ";
  const listed = others.split(" ").find((entry) => parseInt(entry.slice(0, 2), 16) === code);
  if (listed ?? name !== "symbol") return listed?.slice(2) ?? " ";
  return GREEK.upper[code - 0x41] ?? GREEK.lower[code - 0x61] ?? (code < 0x40 ? String.fromCharCode(code) : " ");
}

/** Text that was typed in a font of symbols, where "m" shows as "μ". Text in any other font stays as it is. */
export function inFont(text: string, font = ""): string {
  if (!Object.hasOwn(OTHERS, font.toLowerCase())) return text;
  return Array.from(text, (sign) => {
    const code = sign.codePointAt(0) ?? 0;
    const isPlace = code <= 0xff || (code >= PRIVATE_USE && code <= PRIVATE_USE + 0xff);
    const symbol = isPlace ? symbolOf(font, code.toString(16)) : sign;
    return symbol === " " && font.toLowerCase() === "symbol" && code < 0x7f ? sign : symbol;
  }).join("");
}

/** A bullet as it goes before its entry's text, if it is a tick or a cross. Other bullets are ornaments. */
export function tickOf(bullet = "", font = ""): string {
  const sign = inFont(bullet, font);
  return ["☑", "☒", "✗", "✘"].includes(sign) || bullet === "☐" ? `${sign} ` : "";
}
