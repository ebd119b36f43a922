/** Has a worker render the notes as Markdown. */
export function preview(notes) {
  const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
  return new Promise((resolve, reject) => {
    worker.addEventListener("message", ({ data }) => resolve(data));
    worker.addEventListener("error", reject);
    worker.postMessage(notes.map(({ text }) => ({ text })));
  }).finally(() => worker.terminate());
}
