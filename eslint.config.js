import { existsSync, readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript";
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
  libraries: ["answer", "search", "tables", "ingest", "settings", "core"],
  docent: ["libraries", "answer", "search", "tables", "ingest", "adapters", "settings", "core"],
  conversation: ["docent", "settings", "core"],
  teams: ["conversation", "docent", "settings", "core"],
  web: ["teams", "conversation", "docent", "settings", "core"],
  cli: ["web", "teams", "conversation", "docent", "settings", "core"],
};

/** Parts that others may enter through one module only. */
const ENTRIES = { tables: "tables/tables.js" };

/** Besides Node's own modules, `core` imports only the language detector. */
const CORE_PACKAGES = /^(node:|eld($|\/))/;

/** Packages that one folder alone may import. */
const OWNERS = [
  [/^(botbuilder|botframework)/, "teams/"],
  [/^@azure\/msal-node$/, "teams/wire/tokens.ts"],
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
    const module = new URL(specifier, importer).href.slice(SOURCE.length);
    const target = partOf(module);
    if (target === part) return undefined;
    if (!MAY_IMPORT[part]?.includes(target)) return `${part} may not import ${target}.`;
    return (ENTRIES[target] ?? module) === module ? undefined : `Reach ${target} through ${ENTRIES[target]}.`;
  }
  if (part === "core") return CORE_PACKAGES.test(specifier) ? undefined : `core may not import ${specifier}.`;
  const [, owner] = OWNERS.find(([name]) => name.test(specifier)) ?? [];
  return owner && !path.startsWith(owner) ? `Only ${owner} may import ${specifier}.` : undefined;
}

const importsOf = new Map();

/** The modules that a module imports, as they are on disk. Imports of types and those made on first use count too. */
function importedBy(module) {
  if (!importsOf.has(module)) {
    const path = new URL(module.replace(/\.js$/, ".ts"));
    const { importedFiles } = ts.preProcessFile(existsSync(path) ? readFileSync(path, "utf8") : "");
    const relative = importedFiles.filter(({ fileName }) => fileName.startsWith("."));
    importsOf.set(
      module,
      relative.map(({ fileName }) => new URL(fileName, module).href),
    );
  }
  return importsOf.get(module);
}

function circleFault(importer, specifier) {
  if (!specifier.startsWith(".")) return undefined;
  const reached = new Set([new URL(specifier, importer).href]);
  for (const module of reached) for (const next of importedBy(module)) reached.add(next);
  return reached.has(importer.replace(/\.ts$/, ".js")) ? `${specifier} leads back to this module.` : undefined;
}

const importRules = {
  create(context) {
    const check = ({ source }) => {
      if (typeof source?.value !== "string") return;
      const importer = pathToFileURL(context.filename).href;
      const message = importFault(importer, source.value) ?? circleFault(importer, source.value);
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
