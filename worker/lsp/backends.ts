import * as v from "valibot";
import { ping } from "../endpoint/ping.js";
import type { BackendSummary } from "../protocol.js";
import { noParams } from "./params.js";
import type { Session } from "./session.js";

const optionalName = v.nullish(v.string());
const namedBackend = v.object({ backendName: v.string() });

export function bindBackends(session: Session): void {
  const { backends } = session;

  session.onRequest("qlueLs/getBackend", v.object({ backend: optionalName }), ({ backend }) => ({
    ...backends.require(backend, "backend"),
  }));

  session.onRequest("qlueLs/listBackends", noParams, (): BackendSummary[] =>
    backends.all().map(({ name, url, default: isDefault }) => ({ name, url, default: isDefault })),
  );

  const pingParams = v.object({ backendName: optionalName });
  session.onRequest("qlueLs/pingBackend", pingParams, async ({ backendName }) => ({
    available: await ping(backends.require(backendName, "backendName"), session.network),
  }));

  session.onNotification("qlueLs/addBackend", v.unknown(), (backend) => {
    backends.add(backend);
    session.configurationChanged();
  });

  session.onNotification("qlueLs/updateDefaultBackend", namedBackend, ({ backendName }) => {
    backends.setDefault(backendName);
    session.configurationChanged();
  });

  session.onNotification("sparqlLs/clearDefaultBackend", noParams, () => {
    backends.clearDefault();
    session.configurationChanged();
  });

  session.onNotification("sparqlLs/removeBackend", namedBackend, ({ backendName }) => {
    backends.remove(backendName);
    session.configurationChanged();
  });
}
