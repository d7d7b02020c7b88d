import { StateEffect, StateField } from "@codemirror/state";
import { EditorView, showTooltip, type Tooltip } from "@codemirror/view";

const setPopup = StateEffect.define<Tooltip | null>();

/** The one menu, prompt or notice of an editor. An edit or a move of the cursor closes it. */
export const popup = StateField.define<Tooltip | null>({
  create: () => null,
  update(shown, transaction) {
    for (const effect of transaction.effects) if (effect.is(setPopup)) return effect.value;
    return transaction.docChanged || transaction.selection ? null : shown;
  },
  provide: (field) => showTooltip.from(field),
});

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]>,
): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), properties);
}

export function closePopup(view: EditorView): boolean {
  if (!view.state.field(popup, false)) return false;
  view.dispatch({ effects: setPopup.of(null) });
  return true;
}

export function showNotice(view: EditorView, text: string): void {
  const dom = element("div", { className: "cm-sparql-notice", textContent: text });
  const notice = { pos: view.state.selection.main.head, create: () => ({ dom }) };
  view.dispatch({ effects: [setPopup.of(notice), EditorView.announce.of(text)] });
}

/** Shows `dom` at `pos` and lends it the focus, until Escape or until the focus leaves it. */
export function showPrompt(
  view: EditorView,
  pos: number,
  dom: HTMLElement,
  focused: HTMLElement,
): void {
  const prompt: Tooltip = { pos, create: () => ({ dom, destroy: returnFocus }) };

  function returnFocus(): void {
    // CodeMirror has removed `dom` by now, and with it the focus, unless the user put it elsewhere.
    queueMicrotask(() => {
      // A shadow root has no active element also while the focus is elsewhere on the page.
      const { activeElement, body } = view.dom.ownerDocument;
      if (!activeElement || activeElement === body) view.focus();
    });
  }

  dom.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    event.preventDefault();
    event.stopPropagation();
    closePopup(view);
  });
  dom.addEventListener("focusout", () => {
    // Removing `dom` fires this too, in the middle of an update.
    setTimeout(() => {
      const isLeft = !dom.contains(view.root.activeElement);
      if (isLeft && view.state.field(popup, false) === prompt) closePopup(view);
    });
  });
  view.dispatch({ effects: [setPopup.of(prompt), EditorView.scrollIntoView(pos)] });
  focused.focus({ preventScroll: true });
}
