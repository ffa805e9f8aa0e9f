import { once } from "node:events";
import type { Server as HttpServer } from "node:http";
import restify from "restify";
import { Bot } from "../conversation/bot.js";
import { DocentError, messageOf } from "../core/errors.js";
import { textAt } from "../core/json.js";
import type { Log } from "../core/log.js";
import type { Docent } from "../docent.js";
import type { ServerSettings } from "../settings.js";
import { Entrance, UNAUTHORIZED } from "../teams/wire/entrance.js";
import { TEAMS_TIMING, type Timing } from "../teams/wire/pace.js";
import { TeamsChannel } from "../teams/wire/teams-channel.js";
import { assetOf, PUBLIC_ASSETS } from "./assets.js";
import { healthRoutes } from "./health.js";
import { handlerOf, HttpError, readJsonBody, type RouteHandler, type Routes } from "./http.js";
import { refusalOf } from "./local-only.js";
import { PageChannel } from "./page-channel.js";
import { pageRoutes } from "./page-routes.js";
import { embeddable, HEADERS } from "./policy.js";
import { track, withRequestId } from "./request-log.js";
import { setupRoutes } from "./setup-routes.js";
import { aboutPage } from "./signed/about.js";
import { resultRoutes } from "./signed/result.js";
import { uploadRoutes } from "./signed/upload.js";
import { viewerRoutes } from "./signed/viewer.js";

/** Requests under way get this long to end. A container is killed 10 to 30 seconds after it was asked to stop. */
const DRAIN_MS = 5000;
const IDLE_CHECK_MS = 20;

/** The package's types lack the handlers that run before restify has looked at a request. */
type Server = restify.Server & { first(handler: typeof hasAddress): void };

export interface ServerOptions {
  docent: Docent;
  settings: ServerSettings;
  log: Log;
  timing?: Timing;
}

export interface RunningServer {
  url: string;
  /** Stops listening and replying. Unfinished replies are sent by the next server on the same data. */
  close(): Promise<void>;
}

/** Serves the bot, and without an app id the chat page. The caller starts and closes `docent`. */
export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { docent, settings, timing = TEAMS_TIMING } = options;
  const log = withRequestId(options.log);
  const local = !settings.identity;
  const bot = new Bot(docent, settings, log);
  const teams = new TeamsChannel(settings, timing);
  const entrance = new Entrance(bot, teams, settings, log);
  const page = local ? new PageChannel(bot) : undefined;
  let stopping = false;

  const messages: RouteHandler = async (request) => {
    const { authorization } = request.headers;
    return local || authorization ? entrance.post(await readJsonBody(request), authorization) : UNAUTHORIZED;
  };
  const asset: RouteHandler = async (request) => {
    const name = textAt(request.params, "name") ?? "";
    if (!local && !PUBLIC_ASSETS.includes(name)) throw new HttpError(404, "There is no such file.");
    return assetOf(name);
  };
  const signed = [...viewerRoutes(bot.services), ...resultRoutes(bot.services), ...uploadRoutes(bot, teams)];
  const routes: Routes = [
    ["post", "/api/messages", messages],
    ["get", "/page/:name", asset],
    ["get", "/about", () => Promise.resolve(aboutPage(settings, docent))],
    ...healthRoutes(docent, () => stopping),
    ...signed,
    ...(page ? [...pageRoutes(page), ...setupRoutes(docent)] : []),
  ];

  const server = restify.createServer({ name: "Docent" }) as Server;
  // restify would take these requests from Node and never answer them.
  server.server.removeAllListeners("upgrade");
  server.first(hasAddress);
  server.pre((request, response, next) => {
    const isSigned = signed.some(([, path]) => path === request.path());
    track(request, response, log);
    response.set({ ...HEADERS, ...(isSigned && embeddable(local)) });
    const error = local ? refusalOf(request.headers, { signed: isSigned }) : undefined;
    if (error) response.send(403, { error });
    next(error ? false : undefined);
  });
  for (const [method, path, route] of routes) server[method](path, handlerOf(route, log));

  // Other processes must know of this one before it takes its first message.
  await bot.services.turns.heartbeat();
  const url = await listen(server, settings);
  if (local) teams.linkBase ??= url;
  bot.start(page ? [teams, page] : [teams]);
  return {
    url,
    async close() {
      stopping = true;
      await drain(server.server);
      await bot.close();
    },
  };
}

/** restify throws where nothing can catch it if the `Host` header and the path make no address. */
function hasAddress(request: restify.Request, response: restify.Response): boolean {
  try {
    request.path();
    return true;
  } catch {
    response.writeHead(400, { "content-type": "application/json", connection: "close" });
    response.end(JSON.stringify({ error: "The Host header and the path make no valid address." }));
    return false;
  }
}

async function drain(http: HttpServer): Promise<void> {
  const idle = setInterval(() => http.closeIdleConnections(), IDLE_CHECK_MS);
  const late = setTimeout(() => http.closeAllConnections(), DRAIN_MS);
  await new Promise((resolve) => http.close(resolve));
  clearInterval(idle);
  clearTimeout(late);
}

async function listen(server: restify.Server, { host, port }: ServerSettings): Promise<string> {
  const address = host.replace(/^\[|\]$/g, "");
  try {
    server.listen(port, address);
    await once(server, "listening");
  } catch (error) {
    throw new DocentError(
      "setting",
      textAt(error, "code") === "EADDRINUSE"
        ? `Port ${port} is taken, perhaps by another Docent. Stop that program, or set PORT to a free port.`
        : `Docent cannot listen on ${host}, port ${port} (${messageOf(error)}). Check HOST and PORT.`,
      { cause: error },
    );
  }
  return `http://${address.includes(":") ? `[${address}]` : address}:${server.address().port}`;
}
