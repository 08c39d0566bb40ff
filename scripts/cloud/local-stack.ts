import { randomUUID } from "node:crypto";
import { StateMachine } from "aws-local-stepfunctions";
import pLimit from "p-limit";
import { type Assembly, type BundledFunction, SITE_BUCKET, STATE_BUCKET } from "./assembly.ts";
import { FunctionInstance, type InstanceOptions, type Outcome } from "./function-instance.ts";
import { type LocalS3, startLocalS3 } from "./local-s3.ts";

export interface Invocation extends Outcome {
  readonly bundled: BundledFunction;
  readonly event: unknown;
  readonly seconds: number;
}

export interface LocalStackOptions extends InstanceOptions {
  /** How many functions may run at once. */
  readonly concurrency: number;
  /** Gives each invocation a new process, so that its peak memory is its own. */
  readonly alwaysCold?: boolean;
  onInvocation?(invocation: Invocation): void;
}

export type Execution =
  | { readonly succeeded: true; readonly output: unknown }
  | { readonly succeeded: false; readonly error: string; readonly cause: string };

type Json = Parameters<StateMachine["run"]>[0];
type States = Assembly["definition"]["States"];

/** Each task's state name and the ARN that it invokes, within maps too. */
function tasksOf(states: States): [string, string][] {
  return Object.entries(states).flatMap(([name, state]): [string, string][] => {
    if (state.Type === "Map") return tasksOf(state.ItemProcessor?.States ?? {});
    return state.Type === "Task" ? [[name, state.Resource]] : [];
  });
}

/** The synthesised state machine and bundles, around an S3 server that enforces the synthesised roles. */
export class LocalStack {
  readonly s3: LocalS3;
  readonly #assembly: Assembly;
  readonly #options: LocalStackOptions;
  readonly #limit: ReturnType<typeof pLimit>;
  /** An idle instance has no running event. */
  readonly #instances = new Map<FunctionInstance, { name: string; runningEvent: unknown }>();

  private constructor(assembly: Assembly, s3: LocalS3, options: LocalStackOptions) {
    this.s3 = s3;
    this.#assembly = assembly;
    this.#options = { ...options, environment: { EPITIDE_S3_ENDPOINT: s3.url, ...options.environment } };
    this.#limit = pLimit(options.concurrency);
  }

  static async start(assembly: Assembly, options: LocalStackOptions): Promise<LocalStack> {
    const roles = new Map(assembly.functions.map(({ name, policy }) => [name, policy]));
    return new LocalStack(assembly, await startLocalS3([STATE_BUCKET, SITE_BUCKET], roles), options);
  }

  async execute(input: Record<string, Json> = {}, name: string = randomUUID()): Promise<Execution> {
    const tasks = tasksOf(this.#assembly.definition.States);
    const overrides = {
      taskResourceLocalHandlers: Object.fromEntries(
        tasks.map(([state, arn]) => [state, (event: unknown) => this.#runTask(arn, event)]),
      ),
      retryIntervalOverrides: Object.fromEntries(tasks.map(([state]) => [state, 0])),
    };
    try {
      const { result } = new StateMachine(this.#assembly.definition).run(input, {
        overrides,
        context: { Execution: { Name: name } },
      });
      return { succeeded: true, output: await result };
    } catch (error) {
      if (!(error instanceof Error && error.cause instanceof Error)) throw error;
      return { succeeded: false, error: error.cause.name, cause: error.cause.message };
    }
  }

  /** Ends the running invocations whose events match, as a crash would. */
  kill(matches: (event: unknown) => boolean): void {
    for (const [instance, { runningEvent }] of this.#instances)
      if (runningEvent && matches(runningEvent)) instance.kill();
  }

  async stop(): Promise<void> {
    for (const instance of this.#instances.keys()) await instance.stop();
    await this.s3.close();
  }

  async invoke(bundled: BundledFunction, event: unknown): Promise<Invocation> {
    const start = performance.now();
    const warm = [...this.#instances].find(
      ([instance, { name, runningEvent }]) => name === bundled.name && !runningEvent && instance.isAlive,
    );
    const instance = warm?.[0] ?? (await FunctionInstance.start(bundled, this.#options));
    this.#instances.set(instance, { name: bundled.name, runningEvent: event });
    const invocation = {
      ...(await instance.invoke(event)),
      bundled,
      event,
      seconds: (performance.now() - start) / 1000,
    };
    if (instance.isAlive && !this.#options.alwaysCold) {
      this.#instances.set(instance, { name: bundled.name, runningEvent: null });
    } else {
      this.#instances.delete(instance);
      await instance.stop();
    }
    this.#options.onInvocation?.(invocation);
    return invocation;
  }

  async #runTask(arn: string, event: unknown): Promise<Json> {
    const bundled = this.#assembly.functions.find((candidate) => candidate.arn === arn);
    if (bundled === undefined) throw new Error(`The template has no function ${arn}.`);
    const { result, error } = await this.#limit(() => this.invoke(bundled, event));
    // Step Functions takes a function's error type as the error's name, and the whole payload as its cause.
    if (error) throw Object.assign(new Error(JSON.stringify(error)), { name: error.errorType });
    return result as Json;
  }
}
