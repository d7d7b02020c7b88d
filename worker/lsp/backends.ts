import * as v from "valibot";
import { noParams, notification, request } from "./params.js";
import type { Session } from "./session.js";

const getParams = v.object({ backend: v.nullish(v.string()) });
const pingParams = v.object({ backendName: v.nullish(v.string()) });
const named = v.object({ backendName: v.string() });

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

  const onChange: Session["onNotification"] = (type, schema, change) =>
    session.onNotification(type, schema, (params) => {
      change(params);
      session.configurationChanged();
    });
  onChange(notification("qlueLs/addBackend"), v.unknown(), (backend) => backends.add(backend));
  onChange(notification("sparqlLs/clearDefaultBackend"), noParams, () => backends.clearDefault());
  onChange(notification("qlueLs/updateDefaultBackend"), named, ({ backendName }) =>
    backends.setDefault(backendName),
  );
  onChange(notification("sparqlLs/removeBackend"), named, ({ backendName }) =>
    backends.remove(backendName),
  );
}
