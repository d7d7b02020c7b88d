// What is fetched for the first result: the pane, and its styles.
import type { App } from "../state/app.js";
import { addStyles } from "../styles/add.js";
import styles from "../styles/results.css?inline";
import type { Editor } from "./editor.js";
import { mountResults } from "./results.js";

export function mountResultPane(root: HTMLElement, app: App, editor: Editor): void {
  addStyles(root, styles);
  mountResults(root, app, editor);
}
