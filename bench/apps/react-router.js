import { createElement as h, useState } from "react";
import { createRoot } from "react-dom/client";
import { Link, Outlet, RouterProvider, createBrowserRouter, useLoaderData } from "react-router";

function Orders() {
  const [filter, setFilter] = useState("");
  const shown = useLoaderData().filter((order) => order.title.includes(filter));
  const rows = shown.map((order) => h("li", { key: order.id }, order.title));
  return h("section", null, h("input", { onChange: (event) => setFilter(event.target.value) }), h("ul", null, rows));
}

const Frame = () => h("main", null, h(Link, { to: "/orders" }, "Orders"), h(Outlet));
const orders = { path: "orders", Component: Orders, loader: () => fetch("/orders.json") };
const router = createBrowserRouter([{ path: "/", Component: Frame, children: [orders] }]);
createRoot(document.body).render(h(RouterProvider, { router }));
