import { pathToFileURL } from "node:url";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** What each part of `src` may import besides itself. Imports run one way, towards `core`. */
const MAY_IMPORT = {
  core: [],
  settings: ["core"],
  adapters: ["core"],
  ingest: ["core"],
  search: ["core"],
  tables: ["ingest", "core"],
  answer: ["search", "tables", "core"],
  libraries: ["answer", "tables", "ingest", "core"],
  docent: ["libraries", "answer", "search", "tables", "ingest", "adapters", "settings", "core"],
  conversation: ["docent", "settings", "core"],
  teams: ["conversation", "docent", "settings", "core"],
  web: ["teams", "conversation", "docent", "settings", "core"],
  cli: ["web", "teams", "conversation", "docent", "settings", "core"],
};

/** Packages that one folder alone may import. */
const OWNERS = [
  [/^(botbuilder|botframework)/, "teams/"],
  [/^@azure(-rest)?\//, "adapters/azure/"],
  [/^openai($|\/)/, "adapters/openai/"],
  [/^restify($|\/)/, "web/"],
];

const SOURCE = new URL("src/", import.meta.url).href;
const partOf = (path) => path.split(/[/.]/)[0];

function importFault(importer, specifier) {
  const path = importer.slice(SOURCE.length);
  const part = partOf(path);
  if (specifier.startsWith(".")) {
    const target = partOf(new URL(specifier, importer).href.slice(SOURCE.length));
    return target === part || MAY_IMPORT[part]?.includes(target) ? undefined : `${part} may not import ${target}.`;
  }
  if (part === "core") return "core imports nothing.";
  const [, owner] = OWNERS.find(([name]) => name.test(specifier)) ?? [];
  return owner && !path.startsWith(owner) ? `Only ${owner} may import ${specifier}.` : undefined;
}

const importRules = {
  create(context) {
    const check = ({ source }) => {
      if (typeof source?.value !== "string") return;
      const message = importFault(pathToFileURL(context.filename).href, source.value);
      if (message) context.report({ node: source, message });
    };
    return { "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check };
  },
};

export default defineConfig(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["test/**/*.ts", "*.ts"], extends: [typescript.configs.recommended] },
  {
    files: ["src/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { docent: { rules: { imports: importRules } } },
    rules: {
      "docent/imports": "error",
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/no-unnecessary-condition": ["error", { allowConstantLoopConditions: true }],
      "no-restricted-properties": [
        "error",
        { object: "process", property: "env", message: "settings.ts is the one place that reads the environment." },
      ],
    },
  },
  { files: ["src/settings.ts"], rules: { "no-restricted-properties": "off" } },
  // The ports are asynchronous because a service may stand behind them; the embedded store answers at once.
  { files: ["src/adapters/local/**"], rules: { "@typescript-eslint/require-await": "off" } },
);
