import * as v from "valibot";
import { notification, request } from "./methods.js";
import { noParams } from "./params.js";
import type { Session } from "./session.js";

const getParams = v.object({ backend: v.nullish(v.string()) });
const pingParams = v.object({ backendName: v.nullish(v.string()) });
const namedBackend = v.object({ backendName: v.string() });

export function bindBackends(session: Session): void {
  const { backends, service } = session;

  session.onRequest(request("qlueLs/getBackend"), getParams, ({ backend }) => ({
    ...backends.require(backend, "backend"),
  }));

  session.onRequest(request("qlueLs/listBackends"), noParams, () =>
    backends.all().map(({ name, url, default: isDefault }) => ({ name, url, default: isDefault })),
  );

  session.onRequest(request("qlueLs/pingBackend"), pingParams, async ({ backendName }) => ({
    available: await service.ping(backends.require(backendName, "backendName")),
  }));

  session.onNotification(notification("qlueLs/addBackend"), v.unknown(), (backend) => {
    backends.add(backend);
    session.configurationChanged();
  });

  session.onNotification(
    notification("qlueLs/updateDefaultBackend"),
    namedBackend,
    ({ backendName }) => {
      backends.setDefault(backendName);
      session.configurationChanged();
    },
  );

  session.onNotification(notification("sparqlLs/clearDefaultBackend"), noParams, () => {
    backends.clearDefault();
    session.configurationChanged();
  });

  session.onNotification(
    notification("sparqlLs/removeBackend"),
    namedBackend,
    ({ backendName }) => {
      backends.remove(backendName);
      session.configurationChanged();
    },
  );
}
