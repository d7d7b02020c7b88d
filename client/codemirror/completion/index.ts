import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import {
  type ChangeDesc,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
} from "@codemirror/state";
import { positionOf } from "../positions.js";
import { sessionOf } from "../session.js";
import { keysAtOnce } from "./at-once.js";
import { createOption, matchedRange, renderDescription } from "./options.js";
import {
  askAfterBackspace,
  completionCause,
  startsCompletion,
  triggerOf,
  wasAskedFor,
} from "./request.js";
import { hasDefaultKeys, selection } from "./selection.js";
import { compareSuggestions, type CompletionResponse, readSuggestions } from "./suggestions.js";
import { tab } from "./tab.js";

export type AutocompletionConfig = Parameters<typeof autocompletion>[0];

function onlyDeletes(changes: ChangeDesc): boolean {
  let deletes = true;
  changes.iterChangedRanges((_fromA, _toA, from, to) => (deletes &&= from === to));
  return deletes;
}

async function ask(
  context: CompletionContext,
  sources: "local" | "joined",
): Promise<CompletionResult | null> {
  const { view, state, pos } = context;
  const session = view && sessionOf(view);
  const trigger = session && triggerOf(session, state);
  if (!session || !trigger) return null;
  const isWanted = wasAskedFor(context);
  const superseded = new AbortController();
  context.addEventListener("abort", () => superseded.abort(), { onDocChange: true });
  const params = { position: positionOf(state.doc, pos), context: trigger, sources };
  const response = await session
    .request<CompletionResponse>("textDocument/completion", params, superseded.signal)
    // A source that rejects would close the list of the other one.
    .catch(() => null);

  const suggestions = readSuggestions(response, state.doc, pos).sort(compareSuggestions);
  if (suggestions.length === 0 || context.aborted) return null;
  const isUnfinished = response !== null && "items" in response && response.isUnfinished === true;
  return {
    from: suggestions.reduce((least, { from }) => Math.min(least, from), pos),
    options: suggestions.map((suggestion) =>
      createOption(session, { suggestion, isUnfinished, wasAskedFor: isWanted }),
    ),
    filter: false,
    getMatch: matchedRange,
    // The offsets of its items are out of date. After Backspace, it shows until the next answer.
    map: (result, changes) => (onlyDeletes(changes) ? result : null),
  };
}

const join = StateEffect.define<null>();

/** CodeMirror lists one source after the other, so the local one leaves while the joined list shows. */
const isJoined = StateField.define<boolean>({
  create: () => false,
  update(was, transaction) {
    if (transaction.effects.some((effect) => effect.is(join))) return true;
    const isEdit = ["input", "delete"].some((event) => transaction.isUserEvent(event));
    return was && !isEdit && !startsCompletion(transaction);
  },
});

const local = { autocomplete: (context: CompletionContext) => ask(context, "local") };
const joined = {
  async autocomplete(context: CompletionContext) {
    const result = await ask(context, "joined");
    if (result) context.view?.dispatch({ effects: join.of(null) });
    return result;
  },
};

/** Local suggestions show at once; the endpoint's join them when they arrive. */
export function completion(config: AutocompletionConfig = {}): Extension {
  return [
    autocompletion({
      // CodeMirror would wait 100 ms before asking, and 100 ms more for the slower source.
      activateOnTypingDelay: 10,
      updateSyncTime: 10,
      ...config,
    }),
    autocompletion({
      addToOptions: [{ render: renderDescription, position: 90 }],
      tooltipClass: (state) => (hasDefaultKeys(state) ? "cm-sparql-key-hints" : ""),
    }),
    EditorState.languageData.of((state) => (state.field(isJoined) ? [joined] : [local, joined])),
    isJoined,
    completionCause,
    askAfterBackspace,
    selection,
    tab,
    config.interactionDelay === undefined ? keysAtOnce : [],
  ];
}
