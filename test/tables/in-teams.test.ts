import { expect, test } from "vitest";
import { personalChat } from "../support/activities.js";
import { NO_MODELS, useTeams } from "../support/teams.js";
import { FILES, orders } from "./sheets.js";

const teams = useTeams({ env: NO_MODELS });

test("an attached sheet is answered from in Teams, with its rows, its chart and its source", async () => {
  const chat = personalChat();
  await teams.attach(chat, "", ["orders.csv", FILES["orders.csv"]]);
  const count = await teams.exchange(chat, "How many orders are in this file?");
  expect(count.text).toContain("102");
  expect(JSON.stringify(count.entities)).toContain("orders.csv");

  const before = teams.connector.sentTo(chat).length;
  await teams.exchange(chat, "number of orders by region");
  const sent = JSON.stringify(teams.connector.sentTo(chat).slice(before));
  expect(sent).toContain(`${orders.filter(({ region }) => region === "North").length} for North`);
  expect(sent).toContain("Bar chart: Number of rows by Region");
});
