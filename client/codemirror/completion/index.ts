import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
  currentCompletions,
  selectedCompletion,
  setSelectedCompletion,
} from "@codemirror/autocomplete";
import { type ChangeDesc, EditorState, type Extension, StateField } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import type * as lsp from "vscode-languageserver-protocol";
import { positionOf } from "../positions.js";
import { type EditorSession, sessionOf } from "../session.js";
import { createOption, matchedRange, type Option } from "./options.js";
import { compareSuggestions, type CompletionResponse, readSuggestions } from "./suggestions.js";

export type AutocompletionConfig = Parameters<typeof autocompletion>[0];

/** What the two sources share about one place in one version of the text. */
interface Round {
  version: number;
  pos: number;
  explicit: boolean;
  /** Null if what was typed calls for no suggestions. */
  trigger: lsp.CompletionContext | null;
  local: Promise<Option[]>;
}

const rounds = new WeakMap<EditorSession, Round>();
const localResults = new WeakMap<EditorSession, CompletionResult>();

const INVOKED = 1;
const TRIGGER_CHARACTER = 2;
const ENDS_IN_WORD = /[\p{L}\p{N}\p{M}_]-?$/u;

function triggerOf(
  session: EditorSession,
  context: CompletionContext,
  explicit: boolean,
): Round["trigger"] {
  if (context.state.readOnly) return null;
  if (explicit) return { triggerKind: INVOKED };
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
  { trigger, explicit }: Pick<Round, "trigger" | "explicit">,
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
  return readSuggestions(response, doc, context.pos).map((suggestion) =>
    createOption(session, suggestion, explicit),
  );
}

/**
 * CodeMirror keeps calling a request explicit if typing goes on before it has been answered. The
 * list would then open after `?x ;` and take the Enter that follows.
 */
const typedSinceAsked = StateField.define({
  create: () => false,
  update(hasTyped, transaction) {
    // `startCompletion` sends an effect of a private type, with the value true.
    const asks = transaction.effects.some(({ value }) => value === true);
    return !asks && (hasTyped || transaction.isUserEvent("input.type"));
  },
});

function startRound(session: EditorSession, context: CompletionContext): Round {
  const explicit = context.explicit && !context.state.field(typedSinceAsked);
  const cause = { trigger: triggerOf(session, context, explicit), explicit };
  const local = ask(session, context, cause, "local");
  const round = { ...cause, version: session.version, pos: context.pos, local };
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
    // Dropping the result makes CodeMirror forget that it was asked for explicitly. Else the list
    // would stay open through `?x ;` and take the Enter that follows.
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
  const remote = await ask(session, context, round, "endpoint");
  const local = await (rounds.get(session) ?? round).local;
  if (remote.length === 0 || context.aborted) return null;

  // CodeMirror lists one source after the other. To have both in the server's order, this result
  // takes over the local items.
  const shown = localResults.get(session);
  if (shown) shown.options = [];
  return resultOf([...local, ...remote], context.pos);
}

/** A list that opens by itself after a space starts with nothing selected. */
const deselectUnprompted = EditorView.updateListener.of(({ view, state, startState }) => {
  const selected = selectedCompletion(state) as Option | null;
  const isNewList = currentCompletions(state) !== currentCompletions(startState);
  if (selected?.isUnprompted && isNewList && selected !== selectedCompletion(startState)) {
    view.dispatch({ effects: setSelectedCompletion(-1) });
  }
});

const sources = [{ autocomplete: localSource }, { autocomplete: endpointSource }];

/** Local suggestions show at once; the endpoint's join them when they arrive. */
export function completion(config: AutocompletionConfig): Extension {
  return [
    // CodeMirror would wait 100 ms before asking, and 100 ms more for the slower source.
    autocompletion({ activateOnTypingDelay: 10, updateSyncTime: 10, ...config }),
    EditorState.languageData.of(() => sources),
    deselectUnprompted,
    typedSinceAsked,
  ];
}
