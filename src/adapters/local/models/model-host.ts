import { fork, type ChildProcess } from "node:child_process";
import { createRequire } from "node:module";
import type { ModelSource } from "./model-cache.js";
import type { FetchProgress, ModelReply, ModelTask } from "./protocol.js";

/** One run of the model process. It keeps this process alive only while a task is under way. */
export class ModelHost {
  private readonly child: ChildProcess;
  private readonly waiting = new Map<number, { resolve: (result: unknown) => void; reject: (error: Error) => void }>();
  private nextId = 0;
  stopped = false;

  constructor(source: ModelSource, onFetch: (progress: FetchProgress) => void) {
    const script = createRequire(import.meta.url).resolve("#dist/adapters/local/models/model-process.js");
    this.child = fork(script, [JSON.stringify(source)], {
      serialization: "advanced",
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      execArgv: [],
    });
    this.child.on("message", (reply: ModelReply) => {
      if ("fetching" in reply) onFetch(reply.fetching);
      else if ("error" in reply) this.waiting.get(reply.id)?.reject(new Error(reply.error));
      else this.waiting.get(reply.id)?.resolve(reply.result);
    });
    this.child.on("error", () => this.stop());
    this.child.on("exit", () => this.stop());
  }

  async perform(task: ModelTask): Promise<unknown> {
    if (this.stopped) throw new Error("the model process stopped");
    const id = this.nextId++;
    try {
      return await new Promise((resolve, reject) => {
        this.waiting.set(id, { resolve, reject });
        this.child.ref();
        this.child.channel?.ref();
        this.child.send({ id, task });
      });
    } finally {
      this.waiting.delete(id);
      if (this.waiting.size === 0) {
        this.child.unref();
        this.child.channel?.unref();
      }
    }
  }

  stop(): void {
    this.stopped = true;
    this.child.kill("SIGKILL");
    for (const { reject } of this.waiting.values()) reject(new Error("the model process stopped"));
  }
}
