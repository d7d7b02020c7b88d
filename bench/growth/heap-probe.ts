// Loaded into the server's process. Answers each message with the bytes that its heap holds.
process.on("message", () => {
  globalThis.gc?.();
  process.send?.(process.memoryUsage().heapUsed);
});
// Without this, the channel would keep the server alive after the benchmark has died.
process.channel?.unref();
