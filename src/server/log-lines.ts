/** Standard output, written once for each turn of the event loop: a write for each request would slow a busy server. */
export function logLines(): { write(line: string): void } {
  let pending = '';
  const flush = (): void => {
    if (pending) process.stdout.write(pending);
    pending = '';
  };
  process.once('exit', flush);
  return {
    write(line) {
      if (!pending) setImmediate(flush);
      pending += line;
    },
  };
}
