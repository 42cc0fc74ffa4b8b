// One trial of the startup benchmark. It is plain JavaScript, so that no loader's hooks are timed.
const [library, id, text] = process.argv.slice(2);

async function timed(task) {
  const start = performance.now();
  const result = await task();
  return [performance.now() - start, result];
}

/** A peer builds its lexer in its first call. A dialect has done part of that in its import. */
async function peerCall() {
  (await import("tsx/esm/api")).register();
  const { chevrotain, mooLexer } = await import("./peers.ts");
  const { peerRules } = await import("./peer-rules.ts");
  return () => (library === "moo" ? mooLexer : chevrotain)(peerRules[id]).tokenize(text);
}

const [load, exported] = await timed(() => import(library));
const dialect = Object.values(exported).find((value) => value?.id === id);
const [call, tokens] = await timed(
  library.startsWith("twinlex") ? () => dialect.tokenize(text) : await peerCall(),
);
if (tokens.length < 2) throw new Error(`${library} found no tokens.`);
console.log(JSON.stringify({ load, call }));
