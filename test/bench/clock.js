/** In ms. On a busy machine, `CLOCK=cpu` counts the processor time of all the process's threads. */
export function now() {
  if (process.env.CLOCK !== "cpu") return performance.now();
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
