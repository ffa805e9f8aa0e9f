// Microsoft puts the JSON schema of Adaptive Cards in no package, but @microsoft/teams.cards has the same schema as
// TypeScript types. They are turned back into JSON Schema here.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const CACHE = fileURLToPath(new URL("../../node_modules/.cache/docent", import.meta.url));

/** Gives a function that tells where a card breaks the schema, or nothing if it fits. */
export function loadCardCheck() {
  const validate = loadValidator(join(dirname(require.resolve("@microsoft/teams.cards")), "core.d.ts"));
  return (card) => {
    if (validate(JSON.parse(JSON.stringify(card)))) return undefined;
    const deepest = validate.errors.reduce((a, b) => (b.instancePath.length > a.instancePath.length ? b : a));
    return `${deepest.instancePath || "/"} ${deepest.message} ${JSON.stringify(deepest.params)}`;
  };
}

/** Making the validator takes seconds, so it is kept for all test files until the types or this file change. */
function loadValidator(typesPath) {
  const hash = createHash("sha256");
  for (const path of [typesPath, fileURLToPath(import.meta.url), require.resolve("ajv/package.json")])
    hash.update(readFileSync(path));
  const path = join(CACHE, `card-validator-${hash.digest("hex").slice(0, 16)}.cjs`);
  if (!existsSync(path)) {
    mkdirSync(CACHE, { recursive: true });
    writeFileSync(`${path}.${process.pid}`, validatorSource(typesPath));
    renameSync(`${path}.${process.pid}`, path);
  }
  return require(path);
}

function validatorSource(typesPath) {
  const Ajv = require("ajv");
  const ajv = new Ajv({ strict: false, inlineRefs: false, code: { source: true } });
  return require("ajv/dist/standalone")(ajv, ajv.compile(schemaOfType(typesPath, "IAdaptiveCard")));
}

/** Adaptive Cards ignore the case of a value, so "full" may be written "Full". */
const spellingsOf = ({ literal: { text } }) => [
  ...new Set([text[0].toLowerCase() + text.slice(1), text[0].toUpperCase() + text.slice(1)]),
];

/** ts-json-schema-generator does not come to an end on these types, which all refer to each other. */
function schemaOfType(typesPath, root) {
  const ts = require("typescript");
  const { statements } = ts.createSourceFile(typesPath, readFileSync(typesPath, "utf8"), ts.ScriptTarget.Latest, true);
  const declarations = statements.filter((node) => ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node));
  const declared = new Map(declarations.map((node) => [node.name.text, node.type ?? node]));
  const definitions = {};

  function reference(name) {
    if (!(name in definitions)) Object.assign((definitions[name] = {}), convert(declared.get(name)));
    return { $ref: `#/definitions/${name}` };
  }

  function object({ members }) {
    const properties = members.filter(ts.isPropertySignature);
    const index = members.find(ts.isIndexSignatureDeclaration);
    return {
      type: "object",
      properties: Object.fromEntries(properties.map(({ name, type }) => [name.text, convert(type)])),
      required: properties.filter(({ questionToken }) => !questionToken).map(({ name }) => name.text),
      additionalProperties: index ? convert(index.type) : false,
    };
  }

  function tagOf({ typeName }) {
    const tag = declared.get(typeName?.text)?.members?.find(({ name }) => name?.text === "type");
    return tag?.questionToken ? undefined : tag?.type.literal?.text;
  }

  /** Elements are told apart by their `type`, so that a fault names the element that was meant. */
  function union({ types }) {
    const tags = types.map(tagOf);
    if (tags.every(Boolean)) {
      const branchOf = (tag) => ({
        if: { properties: { type: { const: tag } } },
        then: { anyOf: types.filter((node) => tagOf(node) === tag).map(convert) },
      });
      const known = [...new Set(tags)];
      return { type: "object", required: ["type"], properties: { type: { enum: known } }, allOf: known.map(branchOf) };
    }
    const isEnum = types.every((node) => node.literal?.text !== undefined);
    return isEnum ? { enum: types.flatMap(spellingsOf) } : { anyOf: types.map(convert) };
  }

  function convert(node) {
    const text = node.getText();
    if (["string", "number", "boolean", "null"].includes(text)) return { type: text };
    if (["any", "unknown"].includes(text)) return {};
    if (declared.has(text)) return reference(text);
    if (text.startsWith("Record<") && node.typeArguments)
      return { type: "object", additionalProperties: convert(node.typeArguments[1]) };
    if (ts.isLiteralTypeNode(node) && ts.isStringLiteral(node.literal)) return { enum: spellingsOf(node) };
    if (ts.isParenthesizedTypeNode(node)) return convert(node.type);
    if (ts.isArrayTypeNode(node)) return { type: "array", items: convert(node.elementType) };
    if (ts.isUnionTypeNode(node)) return union(node);
    if (node.members && !node.heritageClauses) return object(node);
    if (node.members?.length === 0) return { allOf: node.heritageClauses[0].types.map(convert) };
    throw new Error(`The cards' type ${text.slice(0, 80)} cannot be turned into JSON Schema.`);
  }

  return { ...reference(root), definitions };
}
