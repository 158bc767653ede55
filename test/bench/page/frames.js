// Waiting for paint, and timing what happens until then.
export const box = document.getElementById('box');

let checkMs = 0;
let frames = 0;
const longTasks = [];
const watcher = new PerformanceObserver((list) => longTasks.push(...list.getEntries()));
watcher.observe({ type: 'longtask' });

function nextTask() {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}

/**
 * Runs `check` inside the next frame, after animation callbacks and layout and before paint (that is when a new
 * ResizeObserver first fires), and resolves in a task after that frame's paint.
 * A check returns or throws a description of what is wrong, or returns nothing.
 */
export function frame(check = () => {}) {
  return new Promise((resolve) =>
    requestAnimationFrame(() => {
      const observer = new ResizeObserver(() => {
        observer.disconnect();
        const start = performance.now();
        let problem;
        try {
          problem = check();
        } catch (error) {
          problem = String(error);
        }
        checkMs += performance.now() - start;
        frames++;
        nextTask().then(() => resolve(problem));
      });
      observer.observe(box);
    }),
  );
}

export async function until(check, patience) {
  const deadline = performance.now() + patience;
  for (let problem; (problem = await frame(check));) {
    if (performance.now() > deadline) throw new Error(`wrong result: ${problem}`);
  }
}

export async function timed(act) {
  await frame(); // Start in an ordinary task, right after a frame.
  checkMs = frames = 0;
  const start = performance.now();
  const result = await act();
  const wall = performance.now() - start - checkMs;
  await nextTask();
  const tasks = [...longTasks.splice(0), ...watcher.takeRecords()].filter(
    (task) => task.startTime + task.duration > start,
  );
  return { ...result, wall, checkMs, frames, longest: Math.max(0, ...tasks.map((task) => task.duration)) };
}

/** The same row numbers below `bound` in every run. */
export function randomRows(count, bound) {
  let seed = 7;
  return Array.from({ length: count }, () => (seed = (seed * 48271) % 2147483647) % bound);
}
