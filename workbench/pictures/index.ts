import type { ViewKind } from "../results/view.js";

export const pictures: ViewKind[] = [];
