import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, extname, join } from "node:path";
import { HttpError, type Result } from "./http.js";

const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** The path of a file of this package, in a checkout and in an installation alike. */
export const packagePath = (specifier: string) => createRequire(import.meta.url).resolve(specifier);

/** What the viewer and the upload dialog load. With an app id, nothing else is served. */
export const PUBLIC_ASSETS = [
  "base.css",
  "viewer.css",
  "dialog.css",
  "icon.svg",
  "dom.js",
  "viewer.js",
  "dialog.js",
  "dialog-view.js",
  "send-file.js",
  "teams.js",
];

/** One of the page's static or compiled files. `name` is only ever compared with a folder's listing. */
export async function assetOf(name: string): Promise<Result> {
  const type = TYPES[extname(name)];
  if (type && name === "teams.js") return { type, content: await readFile(packagePath("@microsoft/teams-js")) };
  const folder = dirname(packagePath(name.endsWith(".js") ? "#dist/web/page/main.js" : "#assets/index.html"));
  if (!type || !(await readdir(folder)).includes(name)) throw new HttpError(404, "There is no such file.");
  return { type, content: await readFile(join(folder, name)) };
}
