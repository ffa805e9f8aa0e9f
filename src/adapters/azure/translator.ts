import {
  createDefaultHttpClient,
  createHttpHeaders,
  createPipelineFromOptions,
  createPipelineRequest,
  type Pipeline,
} from "@azure/core-rest-pipeline";
import { DocentError } from "../../core/errors.js";
import type { Translator } from "../../core/ports/translator.js";
import type { Service } from "../../core/service.js";
import { clientOptions } from "./client-options.js";
import { tokenOf } from "./credential.js";
import { calling, describe, type Described } from "./service-error.js";

const SCOPE = "https://cognitiveservices.azure.com/.default";
/** Translator's error codes for an unsupported language, and below for a text that it refuses. */
const NO_LANGUAGE = [400003, 400006, 400019, 400023, 400035, 400036];
const BAD_TEXT = [400005, 400020, 400050, 400072, 400077];
const QUOTA_SPENT = 403001;

interface Reply {
  translations?: { text?: unknown }[];
}

function parsed(body?: string | null): unknown {
  try {
    return JSON.parse(body ?? "");
  } catch {
    return undefined;
  }
}

/** Azure Translator's text API, version 3. Its SDK speaks another version, so the request is made here. */
export class AzureTranslator implements Translator {
  readonly name = "Azure Translator";
  /** It takes 1,000 texts and 50,000 characters. The free tier allows about 33,000 a minute, so requests stay well below. */
  readonly limits = { texts: 100, languages: 20, chars: 20_000 };
  private readonly service: Described;
  private readonly pipeline: Pipeline;
  private readonly client = createDefaultHttpClient();

  constructor(private readonly settings: Service & { region?: string }) {
    this.service = describe(this.name, settings, "the role Cognitive Services User");
    const options = clientOptions(true);
    this.pipeline = createPipelineFromOptions(options);
    for (const { policy } of options.additionalPolicies) this.pipeline.addPolicy(policy, { afterPhase: "Retry" });
  }

  translate: Translator["translate"] = (texts, languages, { from, signal }) =>
    calling(this.service, async () => {
      const request = createPipelineRequest({
        url: this.urlOf(languages, from),
        method: "POST",
        headers: createHttpHeaders({ "content-type": "application/json; charset=utf-8", ...(await this.access()) }),
        body: JSON.stringify(texts.map((Text) => ({ Text }))),
        abortSignal: signal,
        // Safe to allow: the settings accept plain HTTP only on loopback, and only with a key.
        allowInsecureConnection: true,
      });
      const { status, bodyAsText } = await this.pipeline.sendRequest(this.client, request);
      const body = parsed(bodyAsText);
      const replies = status === 200 && Array.isArray(body) ? (body as (Reply | null)[]) : [];
      const results = texts.map((_, text) => languages.map((_, at) => replies[text]?.translations?.[at]?.text));
      if (results.flat().every((text) => typeof text === "string")) return results as string[][];
      throw this.failure(
        status,
        (body as { error?: { code?: unknown } } | null)?.error?.code,
        [from ?? [], languages].flat(),
      );
    });

  /** Translates one word, which costs two characters. */
  async check(): Promise<string> {
    await this.translate(["OK"], ["fr"], { from: "en", signal: AbortSignal.timeout(60_000) });
    return `answers at ${new URL(this.settings.endpoint).host}`;
  }

  private urlOf(languages: readonly string[], from?: string): string {
    const { endpoint } = this.settings;
    const { hostname, pathname } = new URL(endpoint);
    // A resource's own address serves several services, each under its path.
    const path =
      pathname === "/" && !/\.microsofttranslator\.|^api\.translator\./.test(hostname) ? "/translator/text/v3.0" : "";
    const query = new URLSearchParams({ "api-version": "3.0", ...(from && { from }) });
    for (const language of languages) query.append("to", language);
    return `${endpoint}${path}/translate?${query.toString()}`;
  }

  private async access(): Promise<Record<string, string>> {
    const { key, identity, region } = this.settings;
    return {
      ...(key === undefined
        ? { authorization: `Bearer ${await tokenOf(identity, SCOPE)}` }
        : { "ocp-apim-subscription-key": key }),
      ...(region && { "ocp-apim-subscription-region": region }),
    };
  }

  private failure(statusCode: number, code: unknown, languages: string[]): Error {
    const { name, settings } = this;
    const number = Number(code);
    if (NO_LANGUAGE.includes(number)) {
      const which = languages.length > 1 ? `one of these languages: ${languages.join(", ")}` : languages.join();
      return new DocentError("input", `${name} does not have ${which} (${number}).`);
    }
    if (BAD_TEXT.includes(number)) return new DocentError("file", `${name} refused the text (${number}).`);
    if (number === QUOTA_SPENT) return new DocentError("service", `${name} has used up its free quota (${number}).`);
    if (statusCode === 401 && settings.key && !settings.region) {
      const fix = `Check ${settings.setting}_KEY, and set ${settings.setting}_REGION unless the resource is global`;
      return new DocentError("service", `${name} refused access (401). ${fix}.`);
    }
    return Object.assign(new Error("Refused."), { statusCode, code: number ? String(number) : undefined });
  }
}
