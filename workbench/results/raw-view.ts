// What went over the wire: the reply's status, headers and start, and the request as a command.
import type { TracedRequest, TracedResponse } from "../../client/index.js";
import { withoutSecrets } from "../../client/index.js";
import { type Child, copyButton, h } from "../dom.js";
import type { Run } from "../state/runs.js";
import { clipped } from "../text.js";
import { curlCommand } from "./curl.js";
import type { View, ViewContext } from "./view.js";

const MAX_SHOWN_COMMAND = 20_000;
const IN_PAGE = "This endpoint is not on the network, so curl cannot reach it.";

const remark = (text: string): HTMLElement => h("p", { class: "muted" }, text);

function renderResponse(run: Run, response: TracedResponse, movedTo: string | undefined): Child[] {
  const { text = "", isCut } = run.exchange;
  const { status, statusText, url, headers } = response;
  // A browser tells nothing of a redirect that it was told not to follow.
  if (status === 0)
    return [remark("The endpoint answered with a redirect, which was not followed.")];
  const isForeign = URL.canParse(url) && new URL(url).origin !== location.origin;
  const lines = headers.map(([name, value]) => `${name}: ${value}`);
  return [
    h(
      "p",
      { class: status < 300 ? "good" : "problem" },
      h("strong", {}, `${status} ${statusText}`),
    ),
    movedTo && remark(`After a redirect to ${withoutSecrets(movedTo)}`),
    lines.length > 0 && h("pre", { class: "raw-headers" }, lines.join("\n")),
    isForeign &&
      remark("The browser shows only the headers that the endpoint exposes to this page."),
    isCut && remark("These are the first 32 KiB of the body."),
    text
      ? h("pre", { class: "raw-body" }, text)
      : remark(run.state === "done" ? "The body is empty." : "No body was read."),
  ];
}

function movedTo(request: TracedRequest, response: TracedResponse | undefined): string | undefined {
  return response?.url && response.url !== request.url ? response.url : undefined;
}

export function createRawView({ app, run }: ViewContext, request: TracedRequest): View {
  const { response } = run.exchange;
  const target = movedTo(request, response);
  const endpoint = app.endpoints.named(run.options.backend ?? "");
  const sendsCookies = endpoint?.credentials === "include";
  const command = curlCommand(request, { isRedirected: target !== undefined, sendsCookies });
  const copy = copyButton("Copy as curl", command);
  copy.classList.remove("primary");
  // No such host exists (RFC 6761): a page that answers for one does so by itself.
  const isInPage = new URL(request.url).hostname.endsWith(".invalid");
  const asked = isInPage
    ? [
        h("h2", {}, "Request"),
        remark(IN_PAGE),
        h("pre", { tabindex: 0 }, clipped(run.query, MAX_SHOWN_COMMAND)),
      ]
    : [
        h("div", { class: "group" }, h("h2", {}, "Request"), copy),
        h("pre", { tabindex: 0 }, clipped(command, MAX_SHOWN_COMMAND)),
        command.includes("YOUR_") &&
          remark("Secrets are left out: fill in what starts with YOUR_."),
      ];
  const element = h(
    "div",
    { class: "raw", tabindex: 0, role: "region", "aria-label": "Raw request and reply" },
    h("div", { class: "raw-request" }, ...asked),
    h(
      "div",
      { class: "raw-reply" },
      h("h2", {}, "Reply"),
      ...(response ? renderResponse(run, response, target) : [remark("No reply was received.")]),
    ),
  );
  return { element, shown: () => (copy.textContent = "Copy as curl") };
}
