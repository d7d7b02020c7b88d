import type { Extension } from "@codemirror/state";
import { type Command, keymap } from "@codemirror/view";
import type { JumpResult } from "../../worker/protocol.js";
import { acceptAtOnce } from "./completion/at-once.js";
import { offsetOf, positionOf } from "./positions.js";
import { editingCommand } from "./session.js";

function jump(previous: boolean): Command {
  return editingCommand(async (session) => {
    const { view } = session;
    const stop = await session.requestCurrent<JumpResult>("qlueLs/jump", ({ doc, selection }) => ({
      position: positionOf(doc, selection.main.head),
      previous,
    }));
    if (!stop) return;
    const from = offsetOf(view.state.doc, stop.position);
    const before = view.state.toText(stop.insertBefore ?? "");
    view.dispatch({
      changes: { from, insert: before.append(view.state.toText(stop.insertAfter ?? "")) },
      selection: { anchor: from + before.length },
      scrollIntoView: true,
      userEvent: "input.jump",
    });
  });
}

/** Moves to the next place where a query is usually continued. */
export const jumpForward: Command = jump(false);
export const jumpBackward: Command = jump(true);

/** CodeMirror lets Tab leave the editor right after Escape, whatever is bound to it. */
export function jumpWithTab(isOn: () => boolean): Extension {
  return keymap.of([
    {
      key: "Tab",
      run: (view) => isOn() && (acceptAtOnce(view) || jumpForward(view)),
      shift: (view) => isOn() && jumpBackward(view),
    },
  ]);
}
