// Schemas of the standard LSP params that several handlers take.
import * as v from "valibot";
import { wholeNumber } from "../validation.js";

export const position = v.object({ line: wholeNumber(), character: wholeNumber() });
export const range = v.object({ start: position, end: position });
export const textDocument = v.object({ uri: v.string() });

export const noParams = v.unknown();
export const documentParams = v.object({ textDocument });
export const positionParams = v.object({ textDocument, position });
export const rangeParams = v.object({ textDocument, range });
