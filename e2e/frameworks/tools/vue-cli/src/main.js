import { createApp, h, reactive } from "vue";
import { createRouter, createWebHashHistory, RouterLink, RouterView } from "vue-router";
import EditorPage from "./EditorPage.vue";
import { Notebook } from "./notes.js";

const props = { notebook: reactive(new Notebook()) };
const routes = [
  { path: "/", component: EditorPage, props },
  { path: "/chart", component: () => import("./ChartPage.vue"), props },
];

createApp(() => [h(RouterLink, { to: "/chart" }, () => "Chart"), h(RouterView)])
  .use(createRouter({ history: createWebHashHistory(), routes }))
  .mount("#root");
