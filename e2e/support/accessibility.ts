import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

/** No violation of any impact on the page, or in the part of the workbench that `selector` finds. */
export async function expectNoViolations(page: Page, selector?: string) {
  const axe = new AxeBuilder({ page });
  if (selector) axe.include({ fromShadowDom: ["sparql-workbench", selector] });
  const { violations, passes } = await axe.analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html}`))).toEqual([]);
  return passes.map(({ id }) => id);
}
