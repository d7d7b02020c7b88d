import type { EndpointStatus } from "../state/endpoints.js";

export function showStatus(element: HTMLElement, status: EndpointStatus | undefined): void {
  element.className = status ? `status ${status.toLowerCase()}` : "";
  // A screen reader announces every write.
  if (element.textContent !== (status ?? "")) element.textContent = status ?? "";
}
