// Measures one contender. run.mjs starts this in a process of its own, so that none inherits another's heap or warm code.
const [url, index, name, folder] = process.argv.slice(2);

async function measure() {
  const benchmark = [(await import(url)).default].flat()[index];
  const { contenders, check } = benchmark;
  const { warmUps = 1, runs = 5 } = { ...benchmark, ...contenders[name] };
  const job = await contenders[name](folder);
  const [cpu, wall] = [[], []];
  let output;
  for (let run = -warmUps; run < runs; run++) {
    await job.before?.();
    const [cpuBefore, wallBefore] = [process.cpuUsage(), performance.now()];
    output = await job();
    const { user, system } = process.cpuUsage(cpuBefore);
    if (run >= 0) {
      wall.push(performance.now() - wallBefore);
      cpu.push((user + system) / 1000);
    }
    if (run < runs - 1) output = undefined;
  }
  // Read before the check, whose own memory is not the contender's.
  const memory = [process.resourceUsage().maxRSS / 1024];
  await check(output, { name, folder });
  return { cpu, wall, memory, size: (output?.deflated ?? output)?.byteLength };
}

const result = await measure().catch((error) => ({ error: String(error?.message ?? error).split('\n')[0] }));
process.send(result, () => process.exit());
