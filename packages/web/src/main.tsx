import { QueryClientProvider } from "@tanstack/react-query";
import { createRoot } from "react-dom/client";
import { createBrowserRouter, RouterProvider } from "react-router";
import { queries } from "./api/hooks.ts";
import { adoptLinkToken } from "./api/token.ts";
import { routes } from "./app/routes.tsx";
import { afterFontLoads } from "./charts/theme.ts";
import "./styles/index.css";

adoptLinkToken();
// Opening a link that differs only in its fragment does not reload the page, so a new token needs a reload here.
addEventListener("hashchange", () => adoptLinkToken() && location.reload());

afterFontLoads(() =>
  createRoot(document.getElementById("root")!).render(
    <QueryClientProvider client={queries}>
      {/* In a transition the old view would stay, and take keys and clicks, after the address has changed. */}
      <RouterProvider router={createBrowserRouter(routes)} useTransitions={false} />
    </QueryClientProvider>,
  ),
);
