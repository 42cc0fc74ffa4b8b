// Runs a user's twin in a thread of its own. An endless loop is a common fault of a hand-written
// lexer, and in the command's own thread nothing could end it, not even Ctrl-C.
import { once } from "node:events";
import { realpathSync } from "node:fs";
import { parentPort, Worker, workerData } from "node:worker_threads";
import { START_MS } from "../../fuzz/defaults.js";
import type { Case } from "../../fuzz/inputs/case.js";
import {
  Breakdown,
  type FuzzLexer,
  type FuzzToken,
  IsolatedLexer,
  type Outcome,
  outcomeOf,
  SetupError,
  SkipInput,
  within,
} from "../../fuzz/lexers/outcome.js";
import { importModule, lexerOf } from "../modules.js";
import { oneLine } from "../status.js";

export class TwinThread extends IsolatedLexer {
  readonly speaksJson = false;
  private worker: Worker | undefined;
  private isClosed = false;

  /** `specifier` is the twin's module and export, as in `./twin.js#name`. */
  constructor(private readonly specifier: string) {
    super();
  }

  async start(): Promise<number> {
    if (this.worker !== undefined || this.isClosed) return 0;
    const start = performance.now();
    // The thread runs the command's own file, which hands over to `answerAsTwin`.
    const main = realpathSync(process.argv[1] as string);
    const worker = new Worker(main, { workerData: this.specifier, stdout: true });
    worker.stdout.pipe(process.stderr, { end: false });
    // `reply` reports an error; one between two questions shows as a hang.
    this.worker = worker.on("error", () => {});
    const problem = await this.reply<string | undefined>(START_MS).catch(
      (error) => `${this.specifier}: cannot be loaded: ${oneLine(error)}`,
    );
    if (problem !== undefined && !this.isClosed) throw new SetupError(problem);
    return performance.now() - start;
  }

  async tokenize(
    input: string,
    options?: Case["options"],
    timeout = Infinity,
  ): Promise<readonly FuzzToken[]> {
    this.worker?.postMessage({ input, options });
    const outcome = await this.reply<Outcome | "declined">(timeout);
    if (outcome === "declined") throw new SkipInput();
    if ("tokens" in outcome) return outcome.tokens;
    throw new Breakdown(outcome.breakdown, outcome.message);
  }

  close(): void {
    this.isClosed = true;
    this.worker?.terminate();
  }

  private async reply<Message>(timeout: number): Promise<Message> {
    const { worker } = this;
    if (worker === undefined) throw new Breakdown("crash", "it is not running");
    let onExit = (_status: number): void => {};
    const message = new Promise<Message>((resolve, reject) => {
      onExit = (status) => reject(new Breakdown("crash", `exited with status ${status}`));
      once(worker, "message").then(([value]) => resolve(value), reject);
    });
    worker.once("exit", onExit);
    try {
      return await within(timeout, message);
    } catch (error) {
      worker.terminate();
      this.worker = undefined;
      throw error;
    } finally {
      worker.off("exit", onExit);
    }
  }
}

/** The thread's side. Its first message is what is wrong with the module, if anything is. */
export async function answerAsTwin(): Promise<void> {
  const send = (message: unknown): void => parentPort?.postMessage(message);
  const twin = await loadTwin(workerData).catch((error) => send(oneLine(error)));
  if (!twin) return;
  parentPort?.on("message", async (request: Case) => {
    const outcome = await outcomeOf(twin, request, Infinity);
    try {
      send(outcome);
    } catch (error) {
      send({ breakdown: "garbage", message: `its tokens are not plain data: ${oneLine(error)}` });
    }
  });
  send(undefined);
}

const loadTwin = async (specifier: string): Promise<FuzzLexer> =>
  lexerOf(await importModule(specifier));
