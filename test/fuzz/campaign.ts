// The long campaign: `npm run fuzz -- [runs] [seed]`.
import { dialectIds } from "twinlex";
import { differential, formatReport, generators, twins } from "twinlex/fuzz";

const [runs = 100_000, seed] = process.argv.slice(2).map(Number);

for (const id of dialectIds) {
  const report = await differential(...twins(id), {
    inputs: generators(id).cases,
    derived: true,
    runs,
    seed,
  });
  console.log(`${id}: ${formatReport(report, { names: ["the grammar", "its twin"] })}`);
  if (!report.ok) process.exitCode = 1;
}
