// Runs the searches of completion: one at a time for each document, after a pause in the typing.
import type { BackendTemplates } from "../../../endpoint/templates/backend-templates.js";
import { LookupSeries } from "../../../endpoint/lookup-series.js";
import { type Lookups, type Memory, pause } from "../../../endpoint/lookups.js";
import type { SearchRequest } from "./search-request.js";
import { rowLimit } from "./built-in-queries.js";
import { planOf } from "./plan.js";
import { type Candidate, matching } from "./search-term.js";
import { loadVoid, MOST_VOID_ROWS, suitsVoid, type VoidDescription } from "./void.js";

const DEBOUNCE_MS = 120;
/** Where queries run one at a time, the spare one would get between a list and its labels. */
const HEAD_START_MS = 1000;
const VOID_TIMEOUT_MS = 30_000;
const VOID_RETRY_MS = 5 * 60_000;

interface VoidLoad {
  language: string;
  description?: VoidDescription;
  retryAt: number;
}

export class Searcher {
  private readonly running = new Map<string, AbortController>();
  private readonly voidLoads = new WeakMap<Memory, VoidLoad>();

  constructor(
    private readonly lookups: Lookups,
    private readonly templates: BackendTemplates,
  ) {}

  /** Ends the document's search, whose result is then empty. */
  stop(uri: string): void {
    this.running.get(uri)?.abort();
    this.running.delete(uri);
  }

  /**
   * Searches for a document that has no search running; aborting `controller` ends it. After
   * `patienceMs` it answers with what it has, and goes on so that the next request finds the rest.
   */
  async search(
    uri: string,
    request: SearchRequest,
    controller: AbortController,
    patienceMs: number | null,
  ): Promise<Candidate[]> {
    const { signal } = controller;
    const memory = this.lookups.memoryOf(request.backend);
    const soFar = { candidates: [] as Candidate[] };
    this.running.set(uri, controller);
    const finished = this.run(request, signal, soFar).finally(() => {
      controller.abort();
      if (this.running.get(uri) === controller) this.running.delete(uri);
    });
    if (patienceMs !== null) await Promise.race([finished, pause(patienceMs, signal)]);
    const candidates = patienceMs === null || signal.aborted ? await finished : soFar.candidates;
    for (const { term, labels } of candidates.slice(0, request.settings.resultSizeLimit)) {
      if (term.type === "uri" && labels[0]) memory.keepLabel(term.value, labels[0]);
    }
    return candidates;
  }

  private async run(
    request: SearchRequest,
    signal: AbortSignal,
    soFar: { candidates: Candidate[] },
  ): Promise<Candidate[]> {
    const { backend, question, settings } = request;
    const memory = this.lookups.memoryOf(backend);
    const [first, second] = planOf(request, this.templates);
    if (!first) return [];
    const fromVoid = (): Candidate[] | null =>
      first.isBuiltIn ? this.answerFromVoid(request, memory) : null;
    const wins = (candidates: Candidate[] | null | undefined): candidates is Candidate[] =>
      !!candidates && (candidates.length > 0 || !question.isNew || !second);

    const { language, timeoutMs, resultSizeLimit } = settings;
    const options = { signal, timeoutMs, maxRows: rowLimit(resultSizeLimit) };
    const series = new LookupSeries(this.lookups, backend, language, options);
    const remembered = series.fromMemory();
    const known = fromVoid() ?? (await first.find(remembered));
    if (wins(known) && !remembered.hasMissed) return known;
    await pause(DEBOUNCE_MS, signal);
    if (signal.aborted) return [];
    const described = fromVoid();
    if (wins(described)) return described;

    const preferred = first.find(series);
    const hasWon =
      second &&
      first.isBuiltIn &&
      Promise.race([preferred.then(wins), pause(HEAD_START_MS, signal)]);
    const spare = (async () => {
      if (second && !(await hasWon)) soFar.candidates = (await second.find(series)) ?? [];
      return soFar.candidates;
    })();
    const candidates = await preferred;
    if (signal.aborted) return [];
    return wins(candidates) ? candidates : spare;
  }

  /** The first question that VoID could answer starts to load it. */
  private answerFromVoid(request: SearchRequest, memory: Memory): Candidate[] | null {
    const { backend, question, search, settings } = request;
    const { language } = settings;
    if (!search || !suitsVoid(question)) return null;
    const load = this.voidLoads.get(memory);
    if (load?.language === language && Date.now() < load.retryAt) {
      const candidates = load.description?.answer(question);
      return candidates ? matching(candidates, search) : null;
    }
    const started: VoidLoad = { language, retryAt: Infinity };
    this.voidLoads.set(memory, started);
    const options = { timeoutMs: VOID_TIMEOUT_MS, maxRows: MOST_VOID_ROWS };
    void loadVoid(new LookupSeries(this.lookups, backend, language, options)).then(
      (description) => {
        if (description) started.description = description;
        else started.retryAt = Date.now() + VOID_RETRY_MS;
      },
    );
    return null;
  }
}
