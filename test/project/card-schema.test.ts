import { afterAll, beforeAll, expect, test } from "vitest";
import { startConnector } from "../support/connector.js";
import { QUICK } from "../support/teams-rules.js";

let connector;
let conversations = 0;

beforeAll(async () => (connector = await startConnector({ limits: QUICK.connector })));
afterAll(() => connector.close());

function send(element) {
  const content = { type: "AdaptiveCard", version: "1.5", body: [{ type: "Container", items: [element] }] };
  const attachments = [{ contentType: "application/vnd.microsoft.card.adaptive", content }];
  return fetch(`${connector.serviceUrl}v3/conversations/${conversations++}/activities`, {
    method: "POST",
    body: JSON.stringify({ type: "message", attachments }),
  });
}

test("the connector takes a card that fits the schema", async () => {
  expect((await send({ type: "TextBlock", text: "Hello", size: "Small" })).status).toBe(201);
});

test.each([
  [{ type: "TextBlock" }, "required property 'text'"],
  [{ type: "TextBlock", text: "Hello", colour: "Good" }, '"additionalProperty":"colour"'],
  [{ type: "TextBlock", text: "Hello", size: "Huge" }, "/items/0/size"],
  [{ type: "TextBox", text: "Hello" }, "/items/0/type"],
  [{ type: "RichTextBlock", inlines: 7 }, "/items/0/inlines must be array"],
  [{ type: "ActionSet", actions: [{ type: "Action.OpenUrl", title: "Open" }] }, "required property 'url'"],
])("the connector refuses a card with %j", async (element, fault) => {
  const response = await send(element);
  expect([response.status, (await response.json()).error.message]).toEqual([400, expect.stringContaining(fault)]);
});
