"use client";

import ChartPage from "../../src/chart-page.js";
import { notebook } from "../notebook.js";

export default function Page() {
  return <ChartPage notebook={notebook} />;
}
