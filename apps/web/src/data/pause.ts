/** Waits that long, and then until the tab is in view: nobody needs a hidden page kept fresh. */
export async function pause(ms: number): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, ms));
  if (document.hidden)
    await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }));
}

export const RETRY_MS = 1500;
