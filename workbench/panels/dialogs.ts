// These dialogs are fetched together when the first one is opened.
export { openEndpointForm } from "./endpoint-form.js";
export { openEndpoints } from "./endpoints.js";
export { openExamples } from "./examples.js";
export { openHelp } from "./help.js";
export { openSettings } from "./settings.js";
export { openShare } from "./share.js";
