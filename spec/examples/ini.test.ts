import { lint } from "twinlex/analysis";
import { differential, formatReport } from "twinlex/fuzz";
import { expect, test } from "vitest";
import { ini } from "./ini-grammar.js";
import { iniTwin } from "./ini-twin.js";

test("every rule of the ini grammar can win", () => expect(lint(ini)).toEqual([]));

test("the ini grammar matches its twin", async () => {
  const report = await differential(ini, iniTwin, { seed: 1 });
  expect(report.ok, formatReport(report)).toBe(true);
});
