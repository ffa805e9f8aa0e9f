import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";

test("the published types compile, although internal members are left out of them", () => {
  const dist = join(import.meta.dirname, "../../dist");
  const options = {
    strict: true,
    noEmit: true,
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2023,
    types: ["node"],
  };
  const program = ts.createProgram([join(dist, "docent.d.ts")], options);
  const own = program.getSourceFiles().filter(({ fileName }) => fileName.startsWith(dist));
  expect(own.length).toBeGreaterThan(10);
  const faults = own.flatMap((file) => program.getSemanticDiagnostics(file));
  expect(faults.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
});
