import { setTimeout as delay } from "node:timers/promises";
import type { Case } from "./case.js";
import { Breakdown, type FuzzToken, SetupError } from "./lexer.js";
import { parseAnswer, toLine } from "./protocol.js";
import { Subprocess } from "./subprocess.js";

/** The least time that a command gets to start and give its first answer. */
const START_MS = 10_000;
const STDERR_LAG_MS = 20;

/** A lexer in another process, which is started anew whenever it hangs, crashes or talks garbage. */
export class ExternalLexer {
  private running: Subprocess | undefined;
  /** A started command is asked one of these first. There are two, as one may hit a real fault. */
  private readonly greetings = ["a", ""];

  constructor(
    private readonly command: string,
    private readonly timeout: number,
  ) {}

  async tokenize(request: Case): Promise<FuzzToken[]> {
    if (this.running === undefined) await this.start();
    return this.exchange(request, this.timeout);
  }

  close(): void {
    this.running?.kill();
    this.running = undefined;
  }

  private async start(): Promise<void> {
    let reason: Breakdown | undefined;
    for (const input of this.greetings) {
      this.running = new Subprocess(this.command);
      try {
        await this.exchange({ input }, Math.max(START_MS, this.timeout));
        if (reason) this.greetings.reverse();
        return;
      } catch (error) {
        reason ??= error as Breakdown;
      }
    }
    const hint = reason?.sort === "hang" ? "\nDoes it flush its output after each answer?" : "";
    throw new SetupError(
      `the command does not answer the fuzz protocol: ${reason?.message}${hint}`,
    );
  }

  private async exchange(request: Case, timeout: number): Promise<FuzzToken[]> {
    const running = this.running as Subprocess;
    try {
      return parseAnswer(await running.ask(toLine(request), timeout));
    } catch (error) {
      const { sort, message } = error as Breakdown;
      // Standard error is a pipe of its own, and may be a moment behind a garbled answer.
      if (sort === "garbage") await delay(STDERR_LAG_MS);
      this.close();
      const { errorOutput } = running;
      throw new Breakdown(
        sort,
        errorOutput ? `${message}; its standard error:\n${errorOutput}` : message,
      );
    }
  }
}
