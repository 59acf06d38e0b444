import { describeResults } from "@arena/core/reports/results-text";
import { resultsOf } from "@arena/core/reports/standings";
import type { ExecutionOptions } from "@arena/core/run/lifecycle";
import { withRun } from "@arena/core/store/reader";
import { RunError } from "@arena/text/errors";
import { counted } from "@arena/text/wording";
import type { PlaceFlags } from "./distribution-flags.ts";
import { interruptible } from "./interruption.ts";
import { note, print, printJson, warn } from "./output.ts";
import { createProgress } from "./progress.ts";

/** Starts or resumes the run in `folder` with a progress bar, then prints its standings. */
export async function runInTerminal(
  folder: string,
  { json, jobs, threads, redis }: PlaceFlags & { json?: boolean },
  execute: (options: ExecutionOptions) => Promise<void>,
): Promise<void> {
  const progress = createProgress();
  const resume = `"arena resume ${folder}"`;
  let fault: string | undefined;
  const executeThere = async (options: ExecutionOptions): Promise<void> =>
    redis === undefined
      ? execute(options)
      : (await import("@arena/core/run/executors/redis/with-redis")).withRedis(redis, options, execute);
  await interruptible(async (signal) => {
    try {
      await executeThere({
        jobs,
        threads,
        signal,
        warn,
        onStart(run) {
          const { total, played } = run.counts();
          note(`Playing ${counted(total - played, "session")} into ${folder}`);
          progress.start(total, played);
        },
        onRecord({ result }) {
          fault ??= result.fault;
          progress.advance();
        },
      });
    } finally {
      progress.stop();
    }
    if (signal.aborted) throw new RunError(`the run was interrupted; ${resume} plays the rest`);
  });
  const results = await withRun(folder, resultsOf);
  if (json) printJson(results);
  else print(describeResults(results));
  const { aborted } = results.sessions;
  if (aborted > 0) {
    const cause = fault ? ` (${fault})` : "";
    throw new RunError(`the host could not play ${counted(aborted, "session")}${cause}; ${resume} tries again`);
  }
}
