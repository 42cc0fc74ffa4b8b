// One contestant of a race: it warms up, and then times a round whenever it is asked to.
const [module, given] = process.argv.slice(2);
const [name, ...args] = JSON.parse(given);
const task = await (await import(module)).tasks[name](...args);

function timeRound(ms) {
  const start = performance.now();
  let calls = 0;
  do {
    task();
    calls++;
  } while (performance.now() - start < ms);
  return (performance.now() - start) / calls;
}

process.on("message", () => process.send(timeRound(100)));
process.send(timeRound(600));
