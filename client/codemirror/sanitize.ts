import createPurifier, { type DOMPurify } from "dompurify";

// No images, forms or styles: documentation must neither load anything nor pose as the page.
const ALLOWED_TAGS = [
  ...["a", "b", "blockquote", "br", "code", "del", "em", "hr", "i", "p", "pre", "span", "strong"],
  ...["h1", "h2", "h3", "h4", "h5", "h6", "li", "ol", "ul"],
  ...["table", "tbody", "td", "th", "thead", "tr"],
];

let purifier: DOMPurify | undefined;

/** An instance of our own, so that the hook does not reach the page's DOMPurify. */
function createLinkAwarePurifier(): DOMPurify {
  const created = createPurifier(window);
  created.addHook("afterSanitizeAttributes", (element) => {
    if (!element.hasAttribute("href")) return;
    // Following a link must not replace the page that holds the query.
    element.setAttribute("target", "_blank");
    element.setAttribute("rel", "noopener noreferrer");
  });
  return created;
}

/** Awaited before documentation is shown. The standalone build fetches its renderer here. */
export async function prepareDocumentation(): Promise<void> {}

export function sanitizeHTML(html: string): string {
  purifier ??= createLinkAwarePurifier();
  return purifier.sanitize(html, {
    ALLOWED_TAGS,
    ALLOWED_ATTR: ["class", "href"],
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    ALLOWED_URI_REGEXP: /^https?:/i,
    ADD_URI_SAFE_ATTR: ["class"],
  });
}
