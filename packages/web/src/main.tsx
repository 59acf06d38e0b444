import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, RouterProvider } from "react-router";
import { queries } from "./api/hooks.ts";
import { adoptLinkToken } from "./api/token.ts";
import { routes } from "./app/routes.tsx";
import { afterFont } from "./charts/theme.ts";
import "./styles/index.css";

adoptLinkToken();
// A link that differs from the page's address only in its fragment loads nothing by itself.
addEventListener("hashchange", () => adoptLinkToken() && location.reload());

afterFont(() =>
  createRoot(document.getElementById("root")!).render(
    <QueryClientProvider client={queries}>
      {/* In a transition the old view would stay, and take keys and clicks, after the address has changed. */}
      <RouterProvider router={createBrowserRouter(routes)} useTransitions={false} />
    </QueryClientProvider>,
  ),
);
