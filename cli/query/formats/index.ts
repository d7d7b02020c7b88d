import { json } from "./json.js";
import { csv, tsv } from "./separated.js";
import { table } from "./table.js";
import { turtle } from "./turtle.js";

export const FORMATS = { table, csv, tsv, json, turtle };
export type FormatName = keyof typeof FORMATS;
