import type { SingleBar } from "cli-progress";

/** Work that ends sooner shows no bar. */
const DELAY_MS = 400;

export type Progress = (label: string, done: number, total: number) => void;

interface ProgressOptions {
  /** Whether data goes to stdout meanwhile. On the same terminal it would tear the bar, and shows progress itself. */
  streaming?: boolean;
  /** Only where the steps take about equally long. */
  timeLeft?: boolean;
}

function duration(seconds: number): string {
  const [amount, unit] =
    seconds > 172_800
      ? [86_400, "days"]
      : seconds > 7200
        ? [3600, "h"]
        : seconds > 120
          ? [60, "min"]
          : [1, "s"];
  return `${Math.ceil(seconds / amount)} ${unit}`;
}

/** Runs the work with a progress bar on stderr, if that is a terminal. */
export async function withProgress<Result>(
  { streaming, timeLeft }: ProgressOptions,
  work: (progress: Progress) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY || (streaming && process.stdout.isTTY)) return work(() => undefined);
  const { SingleBar } = (await import("cli-progress")).default;
  let bar: SingleBar | undefined;
  let first: { time: number; done: number } | undefined;
  try {
    return await work((label, done, total) => {
      first ??= { time: performance.now(), done };
      const elapsed = performance.now() - first.time;
      if (elapsed < DELAY_MS) return;
      const left = ((elapsed / 1000) * (total - done)) / (done - first.done);
      const payload = {
        label: label.replace(/\p{Cc}/gu, " "),
        left: timeLeft && Number.isFinite(left) ? `, ${duration(left)} left` : "",
      };
      if (!bar) {
        const format = "{bar} {value}/{total} {label}{left}";
        // `linewrap` makes it cut long lines itself, rather than set a terminal mode that Ctrl-C would leave on.
        bar = new SingleBar({
          format,
          barsize: 24,
          barCompleteChar: "█",
          barIncompleteChar: "░",
          clearOnComplete: true,
          linewrap: true,
        });
        bar.start(total, done, payload);
      }
      bar.setTotal(total);
      bar.update(done, payload);
    });
  } finally {
    bar?.stop();
  }
}
