import { setTimeout as sleep } from "node:timers/promises";
import type { Browser } from "@playwright/test";

const INTERVAL_MS = 250;

/** The JavaScript heap of the page's only worker, in MB and garbage included, while `work` runs. */
export async function sampleWorkerHeap(
  browser: Browser,
  work: Promise<unknown>,
): Promise<number[]> {
  const session = await browser.newBrowserCDPSession();
  const samples: number[] = [];
  session.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { result } = JSON.parse(message) as { result?: { usedSize: number } };
    if (result) samples.push(result.usedSize / 1e6);
  });
  let isDone = false;
  const finished = work.finally(() => (isDone = true));
  let sessionId: string | undefined;
  while (!isDone) {
    await sleep(INTERVAL_MS);
    const { targetInfos } = await session.send("Target.getTargets");
    const targetId = targetInfos.find(({ type }) => type === "worker")?.targetId;
    if (!targetId) continue;
    sessionId ??= (await session.send("Target.attachToTarget", { targetId })).sessionId;
    const message = JSON.stringify({ id: 1, method: "Runtime.getHeapUsage" });
    // The worker may have ended since it was listed.
    await session.send("Target.sendMessageToTarget", { sessionId, message }).catch(() => undefined);
  }
  await finished;
  return samples;
}
