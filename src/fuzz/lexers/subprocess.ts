// Runs a shell command, and exchanges lines of text with it.
import { type ChildProcessWithoutNullStreams, spawn, spawnSync } from "node:child_process";
import { quote } from "../../core/diagnostics/printable.js";
import { Breakdown, within } from "./outcome.js";

const STDERR_KEPT = 2_000;
const MAX_ANSWER_LENGTH = 1 << 28;
/** How long a dead command's last output may take to arrive. */
const LAST_OUTPUT_MS = 200;

const hasProcessGroups = process.platform !== "win32";

/** After a Breakdown, a subprocess is of no more use. */
export class Subprocess {
  private readonly child: ChildProcessWithoutNullStreams;
  private unfinished = "";
  private stderr = "";
  private waiting: { resolve(line: string): void; reject(error: Breakdown): void } | undefined;
  private breakdown: Breakdown | undefined;

  constructor(command: string) {
    // A group of its own, so that what the shell starts can be killed along with it.
    this.child = spawn(command, { shell: true, detached: hasProcessGroups });
    const { child } = this;
    child.stdout.setEncoding("utf8").on("data", (text: string) => this.receive(text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => {
      this.stderr = (this.stderr + text).slice(-STDERR_KEPT);
    });
    // A write to a dead command fails, but its exit says more.
    child.stdin.on("error", () => {});
    child.on("error", (error) => this.fail("crash", error.message));
    const exited = (status: number | null, signal: string | null): void =>
      this.fail("crash", signal ? `killed by ${signal}` : `exited with status ${status}`);
    child.on("close", exited);
    child.on("exit", (status, signal) =>
      setTimeout(exited, LAST_OUTPUT_MS, status, signal).unref(),
    );
  }

  /** The end of what it wrote to standard error since the last question. */
  get errorOutput(): string {
    return this.stderr.trimEnd();
  }

  ask(line: string, timeout: number): Promise<string> {
    if (this.breakdown) return Promise.reject(this.breakdown);
    this.stderr = "";
    this.child.stdin.write(line);
    return within(
      timeout,
      new Promise((resolve, reject) => {
        this.waiting = { resolve, reject };
      }),
    );
  }

  kill(): void {
    const { child } = this;
    try {
      if (hasProcessGroups && child.pid !== undefined) process.kill(-child.pid, "SIGKILL");
      // `taskkill` runs synchronously, or our own exit could end it before it has killed the command.
      else if (spawnSync("taskkill", ["/t", "/f", "/pid", String(child.pid)]).error) child.kill();
    } catch {
      // It is gone already.
    }
    for (const stream of [child.stdin, child.stdout, child.stderr]) stream.destroy();
  }

  private receive(text: string): void {
    if (this.breakdown) return;
    const lines = text.split("\n");
    lines[0] = this.unfinished + lines[0];
    this.unfinished = lines.pop() as string;
    if (this.unfinished.length > MAX_ANSWER_LENGTH) this.fail("garbage", "an answer without end");

    const answers = lines.filter((line) => line.trim() !== "");
    if (answers.length > (this.waiting ? 1 : 0)) {
      this.fail("garbage", `more than one line for a request: ${quote(answers.join("\n"), 200)}`);
    } else if (answers[0] !== undefined) {
      this.waiting?.resolve(answers[0]);
      this.waiting = undefined;
    }
  }

  private fail(type: Breakdown["type"], message: string): void {
    this.breakdown ??= new Breakdown(type, message);
    this.waiting?.reject(this.breakdown);
    this.waiting = undefined;
  }
}
