"use client";

import { Editor } from "../src/editor.js";
import { notebook } from "./notebook.js";

export default function Page() {
  return <Editor notebook={notebook} />;
}
