// Puts the client, the editor extension and CodeMirror on `window`, for tests to drive.
import * as autocomplete from "@codemirror/autocomplete";
import * as lint from "@codemirror/lint";
import { EditorState, StateEffect } from "@codemirror/state";
import { keymap } from "@codemirror/view";
import { basicSetup, EditorView } from "codemirror";
import * as editor from "../../../client/codemirror/index.js";
import * as client from "../../../client/index.js";
import { startOwnWorker } from "../../../client/start-worker.js";

Object.assign(window, {
  sparqlLs: { ...client, ...editor, startBundledWorker: () => startOwnWorker().worker },
  cm: { basicSetup, EditorState, EditorView, StateEffect, keymap, ...autocomplete, ...lint },
});
