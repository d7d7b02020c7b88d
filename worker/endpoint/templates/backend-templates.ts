import { type Backend, TEMPLATE_KEYS, type TemplateKey } from "../../protocol.js";
import { compileTemplate, type TeraTemplate } from "./index.js";
import { TemplateError, type TemplateValues } from "./values.js";

/** How the names of a template's columns begin. Templates for Qlue-ls before 3.1 use the second. */
export type Stem = "qls_" | "qlue_ls_";

export interface Rendered {
  query: string;
  stem: Stem;
}

/** The templates of all backends. A broken one is reported once, and then counts as none. */
export class BackendTemplates {
  private readonly compiled = new WeakMap<Backend, Map<TemplateKey, TeraTemplate>>();
  private readonly lastReports = new Map<string, string>();

  constructor(private readonly report: (message: string) => void) {}

  /** Reads a backend's templates, unless that has been done. */
  load(backend: Backend): Map<TemplateKey, TeraTemplate> {
    const known = this.compiled.get(backend);
    if (known) return known;
    const templates = new Map<TemplateKey, TeraTemplate>();
    for (const key of TEMPLATE_KEYS) {
      const source = backend.queries[key];
      const template = source?.trim() && this.attempt(backend, key, () => compileTemplate(source));
      if (template) templates.set(key, template);
    }
    this.compiled.set(backend, templates);
    return templates;
  }

  /** Null if the built-in query is to serve. */
  render(
    backend: Backend,
    key: TemplateKey,
    variables: (stem: Stem) => TemplateValues,
  ): Rendered | null {
    const template = this.load(backend).get(key);
    const stem = backend.queries[key]?.includes("qlue_ls_") ? "qlue_ls_" : "qls_";
    const query = template && this.attempt(backend, key, () => template(variables(stem)));
    return query?.trim() ? { query, stem } : null;
  }

  private attempt<Result>(backend: Backend, key: TemplateKey, action: () => Result): Result | null {
    try {
      return action();
    } catch (error) {
      if (!(error instanceof TemplateError)) throw error;
      const which = `The ${key} template of ${backend.name}`;
      if (this.lastReports.get(which) !== error.message) {
        this.lastReports.set(which, error.message);
        this.report(`${which} is broken at ${error.message}. The built-in query is used instead.`);
      }
      return null;
    }
  }
}
