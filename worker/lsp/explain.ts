import { SparqlDocument } from "../syntax/document.js";
import { failureOf, operationParams, sendingOf } from "./operation-params.js";
import { request } from "./params.js";
import { type Session, signalOf } from "./session.js";

export function bindExplanation(session: Session): void {
  session.onRequest(request("sparqlLs/explain"), operationParams, async (params, token) => {
    const { text, ...sending } = sendingOf(session, params);
    const signal = signalOf(token);
    try {
      return await session.service.explain(new SparqlDocument(text), { ...sending, signal });
    } catch (error) {
      throw failureOf(error, token);
    }
  });
}
