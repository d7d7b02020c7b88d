import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { type ChangeDesc, EditorState, type Extension } from "@codemirror/state";
import type * as lsp from "vscode-languageserver-protocol";
import { positionOf } from "../positions.js";
import { type EditorSession, sessionOf } from "../session.js";
import { completionKeys } from "./keys.js";
import { createOption, matchedRange, type Option, renderDescription } from "./options.js";
import { causeOf, completionCause } from "./request.js";
import { compareSuggestions, type CompletionResponse, readSuggestions } from "./suggestions.js";

export type AutocompletionConfig = Parameters<typeof autocompletion>[0];

/** What the two sources share about one place in one version of the text. */
interface Round {
  version: number;
  pos: number;
  /** Null if what was typed calls for no suggestions. */
  trigger: lsp.CompletionContext | null;
  local: Promise<Option[]>;
}

const rounds = new WeakMap<EditorSession, Round>();
const localResults = new WeakMap<EditorSession, CompletionResult>();

const INVOKED: typeof lsp.CompletionTriggerKind.Invoked = 1;
const TRIGGER_CHARACTER: typeof lsp.CompletionTriggerKind.TriggerCharacter = 2;
const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_]-?$/u;

function triggerOf(session: EditorSession, context: CompletionContext): Round["trigger"] {
  if (context.state.readOnly) return null;
  if (causeOf(context.state) !== "typing") return { triggerKind: INVOKED };
  const lineStart = context.state.doc.lineAt(context.pos).from;
  const before = context.state.sliceDoc(Math.max(lineStart, context.pos - 80), context.pos);
  if (ENDS_IN_WORD.test(before)) return { triggerKind: INVOKED };

  const triggerCharacter = before.slice(-1);
  const triggers = session.capabilities.completionProvider?.triggerCharacters ?? ["?"];
  const isIndenting = before.trim() === "";
  if (isIndenting || !triggers.includes(triggerCharacter)) return null;
  return { triggerKind: TRIGGER_CHARACTER, triggerCharacter };
}

async function ask(
  session: EditorSession,
  context: CompletionContext,
  trigger: Round["trigger"],
  sources: "local" | "endpoint",
): Promise<Option[]> {
  if (!trigger) return [];
  const { doc } = context.state;
  const superseded = new AbortController();
  context.addEventListener("abort", () => superseded.abort(), { onDocChange: true });
  const params = { position: positionOf(doc, context.pos), context: trigger, sources };
  const response = await session
    .request<CompletionResponse>("textDocument/completion", params, superseded.signal)
    // A source that rejects would close the list of the other one.
    .catch(() => null);
  const isUnfinished = response !== null && "items" in response && response.isUnfinished === true;
  const takesEnter = isUnfinished || causeOf(context.state) === "asked";
  return readSuggestions(response, doc, context.pos).map((suggestion) =>
    createOption(session, suggestion, takesEnter),
  );
}

function startRound(session: EditorSession, context: CompletionContext): Round {
  const trigger = triggerOf(session, context);
  const local = ask(session, context, trigger, "local");
  const round = { trigger, version: session.version, pos: context.pos, local };
  rounds.set(session, round);
  return round;
}

function onlyDeletes(changes: ChangeDesc): boolean {
  let deletes = true;
  changes.iterChangedRanges((_fromA, _toA, from, to) => (deletes &&= from === to));
  return deletes;
}

function resultOf(options: Option[], cursor: number): CompletionResult | null {
  if (options.length === 0) return null;
  return {
    from: options.reduce((from, { suggestion }) => Math.min(from, suggestion.from), cursor),
    options: options.toSorted((a, b) => compareSuggestions(a.suggestion, b.suggestion)),
    filter: false,
    getMatch: matchedRange,
    // The offsets of its items are out of date. After Backspace, keeping it has it asked for again.
    map: (result, changes) => (onlyDeletes(changes) ? result : null),
  };
}

async function localSource(context: CompletionContext): Promise<CompletionResult | null> {
  const session = context.view && sessionOf(context.view);
  if (!session) return null;
  const result = resultOf(await startRound(session, context).local, context.pos);
  if (result) localResults.set(session, result);
  return result;
}

async function endpointSource(context: CompletionContext): Promise<CompletionResult | null> {
  const session = context.view && sessionOf(context.view);
  if (!session) return null;
  let round = rounds.get(session);
  if (round?.version !== session.version || round.pos !== context.pos) {
    round = startRound(session, context);
  }
  const remote = await ask(session, context, round.trigger, "endpoint");
  const local = await (rounds.get(session) ?? round).local;
  if (remote.length === 0 || context.aborted) return null;

  // CodeMirror lists one source after the other. To have both in the server's order, this result
  // takes over the local items.
  const shown = localResults.get(session);
  if (shown) shown.options = [];
  const counted = new Set(remote.map(({ label }) => label));
  return resultOf([...local.filter(({ label }) => !counted.has(label)), ...remote], context.pos);
}

const sources = [{ autocomplete: localSource }, { autocomplete: endpointSource }];

/** Local suggestions show at once; the endpoint's join them when they arrive. */
export function completion(config: AutocompletionConfig = {}): Extension {
  const { selectOnOpen = true, defaultKeymap = true, addToOptions = [] } = config;
  return [
    autocompletion({
      // CodeMirror would wait 100 ms before asking, and 100 ms more for the slower source.
      activateOnTypingDelay: 10,
      updateSyncTime: 10,
      // It would also ignore Enter for a moment, while an item is shown as selected.
      interactionDelay: 0,
      ...config,
      selectOnOpen: false,
      addToOptions: [{ render: renderDescription, position: 90 }, ...addToOptions],
    }),
    EditorState.languageData.of(() => sources),
    completionCause,
    completionKeys(selectOnOpen, defaultKeymap),
  ];
}
