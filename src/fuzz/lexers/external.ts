// A lexer in another process, which speaks the fuzz protocol.
import { setTimeout as delay } from "node:timers/promises";
import { START_MS } from "../defaults.js";
import type { Case } from "../inputs/case.js";
import {
  Breakdown,
  type FuzzToken,
  IsolatedLexer,
  Refusal,
  SetupError,
  SkipInput,
} from "./outcome.js";
import { parseAnswer, toLine } from "./protocol.js";
import { Subprocess } from "./subprocess.js";

const STDERR_LAG_MS = 20;

/** The command is started anew whenever it hangs, crashes or talks garbage. */
export class ExternalLexer extends IsolatedLexer {
  readonly speaksJson = true;
  private isClosed = false;
  private running: Subprocess | undefined;
  /** Inputs that check whether a new process answers. The second is tried if the first hits a fault. */
  private readonly greetings = ["a", ""];

  constructor(
    private readonly command: string,
    private readonly timeout: number,
  ) {
    super();
  }

  tokenize(input: string, options?: Case["options"], timeout = this.timeout): Promise<FuzzToken[]> {
    return this.exchange({ input, options }, timeout);
  }

  close(): void {
    this.isClosed = true;
    this.kill();
  }

  async start(): Promise<number> {
    if (this.running !== undefined) return 0;
    const start = performance.now();
    await this.greet();
    return performance.now() - start;
  }

  private kill(): void {
    this.running?.kill();
    this.running = undefined;
  }

  private async greet(): Promise<void> {
    let reason: Breakdown | undefined;
    for (const input of this.greetings) {
      if (this.isClosed) return;
      this.running ??= new Subprocess(this.command);
      try {
        await this.exchange({ input }, Math.max(START_MS, this.timeout));
        if (reason) this.greetings.reverse();
        return;
      } catch (error) {
        if (error instanceof SkipInput) return;
        reason ??= error as Breakdown;
      }
    }
    if (this.isClosed) return;
    const hint = reason?.type === "hang" ? "\nDoes it flush its output after each answer?" : "";
    throw new SetupError(
      `the command does not answer the fuzz protocol: ${reason?.message}${hint}`,
    );
  }

  private async exchange(request: Case, timeout: number): Promise<FuzzToken[]> {
    const { running } = this;
    if (running === undefined) throw new Breakdown("crash", "it is not running");
    try {
      return parseAnswer(await running.ask(toLine(request), timeout));
    } catch (error) {
      if (error instanceof Refusal || error instanceof SkipInput) throw error;
      const { type, message } = error as Breakdown;
      // Standard error is a pipe of its own, and may be a moment behind a garbled answer.
      if (type === "garbage") await delay(STDERR_LAG_MS);
      this.kill();
      const { errorOutput } = running;
      throw new Breakdown(
        type,
        errorOutput ? `${message}; its standard error:\n${errorOutput}` : message,
      );
    }
  }
}
