// Marks the predicates and classes that the default backend's data lacks. Diagnostics only read
// what is known already; the asking goes on beside them, when the typing pauses.
import { partAt } from "../../analysis/model/index.js";
import { isWritableIri } from "../../edits/terms.js";
import { LookupSeries } from "../../endpoint/lookup-series.js";
import { type Lookups, pause } from "../../endpoint/lookups.js";
import type { Backend, Settings } from "../../protocol.js";
import { difference, type SparqlDocument } from "../../syntax/document.js";
import { isIri } from "../../syntax/nodes.js";
import { touches } from "../../syntax/span.js";
import type { Finding } from "../diagnostics/rule.js";
import { findingOf } from "./findings.js";
import { lackingTerms, MOST_CANDIDATES } from "./probes.js";
import { type Use, usesIn } from "./uses.js";

const QUIET_MS = 700;
/** Within a name, people stop to think or to read the suggestions. */
const QUIET_IN_NAME_MS = 4000;
const RETRY_MS = 5 * 60_000;
const IRIS_AT_ONCE = 20;
/** In an editor, each keystroke reads the whole text for its marks, and nobody asked for requests. */
const LONGEST_WATCHED = 100_000;
const MOST_WATCHED_IRIS = 200;

interface Watch {
  text: string;
  /** Where a name is being typed. */
  typingAt?: number;
  /** Ends the wait for a pause. */
  waiting: AbortController;
  /** Ends the requests too. An edit does not, since their answers are still of use. */
  asking: AbortController;
  backend: Backend;
  /** The findings that were last given out, as JSON. */
  shown: string;
}

export class UnknownTerms {
  private readonly watches = new Map<string, Watch>();
  /** One request at a time, however many documents there are. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly lookups: Lookups,
    private readonly host: { readonly settings: Settings; readonly backend?: Backend },
  ) {}

  private get backend(): Backend | undefined {
    const { settings, backend } = this.host;
    return settings.diagnostics["unknown-term"] === "off" ? undefined : backend;
  }

  /** For a client that is about to show them. */
  report(document: SparqlDocument): Finding[] {
    const findings = this.findings(document);
    const watch = this.watches.get(document.uri);
    if (watch) watch.shown = JSON.stringify(findings);
    return findings;
  }

  findings(document: SparqlDocument): Finding[] {
    const { backend } = this;
    const memory = backend && this.lookups.memoryOf(backend);
    const watch = this.watches.get(document.uri);
    if (!backend || !memory?.lacksTerms || (watch && watch.text.length > LONGEST_WATCHED))
      return [];
    const lacking = usesIn(document, backend).filter(({ iri }) => memory.terms.get(iri));
    return lacking
      .filter(({ name }) => !touches(name, watch?.typingAt ?? -1))
      .map((use) => findingOf(use, lacking, memory.terms.get(use.iri) || [], backend));
  }

  /** Asks for the terms that are not known yet. False if the backend gave no answer for some. */
  check(document: SparqlDocument, signal?: AbortSignal, most = Infinity): Promise<boolean> {
    const ask = async (): Promise<boolean> => {
      const { backend } = this;
      if (!backend) return true;
      const { language, timeoutMs } = this.host.settings.completion;
      const options = { signal, timeoutMs, maxRows: MOST_CANDIDATES };
      const series = new LookupSeries(this.lookups, backend, language, options);
      const { memory } = series;
      const byIri = new Map<string, Use>(usesIn(document, backend).map((use) => [use.iri, use]));
      const open = [...byIri.values()]
        .slice(0, most)
        .filter(({ iri }) => memory.terms.get(iri) === undefined && isWritableIri(iri));
      while (open.length > 0) {
        if (signal?.aborted || Date.now() < memory.termsRetryAt) return false;
        const batch = open.splice(0, IRIS_AT_ONCE);
        const lacking = await lackingTerms(series, batch);
        if (signal?.aborted) return false;
        if (!lacking) {
          memory.termsRetryAt = Date.now() + RETRY_MS;
          return false;
        }
        for (const { iri } of batch) memory.keepTerm(iri, lacking.get(iri));
      }
      return true;
    };
    return (this.queue = this.queue.then(ask, ask));
  }

  /**
   * To be called when the text, the settings or the data have changed. Resolves after the next pause
   * in the typing, with whether the findings differ from those last reported.
   */
  async watch(document: SparqlDocument): Promise<boolean> {
    const { backend } = this;
    const { text, uri } = document;
    if (this.watches.get(uri)?.backend !== backend) this.stop(uri);
    if (!backend) return false;
    const before = this.watches.get(uri);
    before?.waiting.abort();
    const waiting = new AbortController();
    const asking = before?.asking ?? new AbortController();
    const { shown = "[]", typingAt } = before ?? {};
    const watch: Watch = { text, waiting, asking, backend, shown, typingAt };
    this.watches.set(uri, watch);
    if (text.length > LONGEST_WATCHED) return false;
    if (before && before.text !== text) watch.typingAt = typedName(document, before.text);

    await pause(watch.typingAt === undefined ? QUIET_MS : QUIET_IN_NAME_MS, waiting.signal);
    if (waiting.signal.aborted) return false;
    watch.typingAt = undefined;
    await this.check(document, asking.signal, MOST_WATCHED_IRIS);
    return !waiting.signal.aborted && JSON.stringify(this.findings(document)) !== watch.shown;
  }

  stop(uri: string): void {
    const watch = this.watches.get(uri);
    watch?.waiting.abort();
    watch?.asking.abort();
    this.watches.delete(uri);
  }
}

/** Where the edit from `before` ended, if it changed a part of an IRI or a prefixed name. */
function typedName(document: SparqlDocument, before: string): number | undefined {
  const { from, insert } = difference(before, document.text);
  const end = from + insert.length;
  const name = partAt(document, Math.max(0, from - 1));
  return isIri(name.term) && name.from < from && end <= name.to ? end : undefined;
}
