import { Backends } from "../worker/endpoint/backends.js";
import type { Backend } from "../worker/protocol.js";
import { createService, type Service } from "../worker/service.js";
import type { FileConfiguration } from "./configuration.js";
import { Failure, warn } from "./failure.js";
import { network } from "./network.js";

/** The service of `check --online`. `engine` takes the place of the default backend's own. */
export function onlineService(
  { settings, backends: configured }: FileConfiguration,
  engine: Backend["engine"] | undefined,
): Service {
  const backends = new Backends();
  backends.add(...configured);
  if (!backends.current) throw new Failure("--online needs a backend in the configuration file");
  backends.add({ ...backends.current, engine });
  return createService({
    settings,
    backends,
    backend: backends.current,
    network,
    client: {},
    // The query that failed follows the cause.
    logWarning: (message) => warn(message.split("\nSELECT ")[0] ?? message),
    showWarning: warn,
  });
}
