import { expect, test } from "vitest";
import { docentCommand, folderOf, jsonLines } from "../support/cli.ts";
import { testEnvironment } from "../support/docent.ts";
import { ROUTER } from "../support/handbook.ts";

const evaluate = (args, settings = {}) => docentCommand(testEnvironment(settings), ["eval", "--json", ...args]);
const NO_MODELS = { DOCENT_LOCAL_MODELS: "off" };

test("a team's own set is scored, with no worker at hand, and its misses are listed", async () => {
  const asked = { question: "How long is the router's warranty?", evidence: [{ file: "router.md" }] };
  const questions = [
    { id: "right", ...asked, answers: ["two years"] },
    { id: "wrong", ...asked, answers: ["five years"] },
    { kind: "absent", question: "Who won the 1966 World Cup?" },
  ];
  const set = folderOf({ "docs/router.md": ROUTER, "questions.jsonl": jsonLines(questions) });
  const [report] = (await evaluate([set], { ...NO_MODELS, DOCENT_WORKERS: "off" })).lines();
  expect(report).toMatchObject({ top1: 50, top5: 50, answered: 100, right: 50, absent: 100 });
  expect(new Set(report.misses.map(({ id }) => id))).toEqual(new Set(["wrong"]));
});

test("replies are graded by all, never and type, after their earlier turns", async () => {
  const asked = { question: "How long is the router's warranty?", evidence: [{ file: "router.md" }], type: "fact" };
  const questions = [
    { ...asked, all: [["warranty"], ["2 years", "two years"]], type: "list" },
    { ...asked, answers: ["two years"], never: ["warranty"] },
    { ...asked, answers: ["two years"], earlier: ["Does the router have a warranty?"], question: "How long is it?" },
    { ...asked, answers: ["England"], question: "Who won the 1966 World Cup?" },
    { kind: "near-miss", question: asked.question },
  ];
  const set = folderOf({ "docs/router.md": ROUTER, "questions.jsonl": jsonLines(questions) });
  const [report] = (await evaluate([set], NO_MODELS)).lines();
  expect(report).toMatchObject({ right: 50, wrong: 25, helped: 50, refused: 0, trust: 50 });
  expect(report.types).toEqual({ list: { right: 1, of: 1 }, fact: { right: 1, of: 3 } });
});

test.each([
  [{ "questions.jsonl": '{"question": "a", "all": ["red"]}' }, '"all" must be a list of lists'],
  [{ "questions.jsonl": '{"question": "a", "kind": "absent"}\n{broken' }, "line 2: it is not a JSON object"],
  [{ "questions.jsonl": '{"question": "a"}' }, '"evidence" must list places'],
  [{ "notes.txt": "" }, "is no set"],
])("a faulty set is refused with its cause", async (files, cause) => {
  expect(await evaluate([folderOf(files)], NO_MODELS)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(cause),
  });
});

test("claims are scored by their labels", async () => {
  const evidence = ["The router's warranty lasts 2 years."];
  const claims = [
    { label: "supported", claim: evidence[0], evidence },
    { label: "not-supported", claim: "The router's warranty lasts 7 years.", evidence },
    { id: "mislabelled", label: "partially-supported", claim: evidence[0], evidence },
  ];
  const [report] = (await evaluate([folderOf({ "claims.jsonl": jsonLines(claims) })], NO_MODELS)).lines();
  expect(report).toMatchObject({ supported_kept: 100, unsupported_caught: 100, partly_caught: 0 });
  expect(report.misses).toMatchObject([{ id: "mislabelled", got: "kept" }]);
});
