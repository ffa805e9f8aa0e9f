import type { Services } from "../../conversation/turn-context.js";
import { attachment, queryOf, type Routes } from "../http.js";
import { signedRoute } from "./opened.js";

/** The largest picture that Teams draws on a card. */
const CARD_PIXELS = 1024;

/** A chart, a map or a CSV file. */
export function resultRoutes(services: Services): Routes {
  const result = signedRoute(services.links, "result", async ({ request, link }) => {
    const found = await services.docent.results.open(link.library, link.id);
    if (found?.type !== "image/png") return found && attachment(found.name, found.content);
    if (!queryOf(request).has("small")) return { type: found.type, content: found.content };
    const { default: sharp } = await import("sharp");
    const small = sharp(found.content).resize(CARD_PIXELS, CARD_PIXELS, { fit: "inside", withoutEnlargement: true });
    return { type: found.type, content: await small.png().toBuffer() };
  });
  return [["get", "/result", result]];
}
