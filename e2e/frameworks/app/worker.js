import { marked } from "marked";

globalThis.addEventListener("message", ({ data: localWithLongName }) => {
  globalThis.postMessage(marked.parse(localWithLongName.map(({ text }) => `- ${text}`).join("\n")));
});
