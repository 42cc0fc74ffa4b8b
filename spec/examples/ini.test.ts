import { differential, formatReport, textFrom } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { ini } from "./ini-grammar.js";
import { iniTwin } from "./ini-twin.js";

test("the ini grammar matches its twin", async () => {
  const inputs = textFrom(["[", "]", "[a b]", "key", "é1", "=", "-", "12", ";", "\n", "\r\n"]);
  const report = await differential(ini, iniTwin, { inputs, seed: 1 });
  expect(report.ok, formatReport(report)).toBe(true);
});
