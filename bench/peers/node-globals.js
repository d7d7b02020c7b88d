// sparqljson-parse expects these of its bundler.
import { Buffer } from "buffer";
import process from "process";

Object.assign(globalThis, { Buffer, process });
