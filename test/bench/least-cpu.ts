/** The CPU time of the fastest of several runs, which leaves out warming up and most of a busy machine's noise. */
export function leastCpuSeconds(work: () => unknown, repeats: number): number {
  let least = Number.POSITIVE_INFINITY;
  for (let run = 0; run < repeats; run++) {
    const start = process.cpuUsage();
    work();
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1e6);
  }
  return least;
}
