import { ENGINES } from "../worker/protocol.js";

export const HELP = `A language server, formatter, checker and client for SPARQL.

Usage:
  sparql-ls format [options] [path...]   Print the formatted text
  sparql-ls check [options] [path...]    Report errors and likely mistakes
  sparql-ls query [options] [file]       Run a query, and print its result
  sparql-ls server                       Speak LSP on standard input and output (also: --stdio)

A path is a file, or a folder that is searched for .rq, .ru and .sparql files.
With no path, or with -, standard input is read.

Options of format:
  -c, --check        Write nothing; exit with 1 if a file would change
  -w, --writeback    Rewrite the files in place

Options of check:
      --fix          Fix the syntax errors that can be meant in one way only, in place
      --json         Print the findings as JSON
      --online       Ask the default backend for the predicates and classes that it lacks

Options of query:
  -e, --endpoint URL The endpoint. Default: the configuration's default backend
  -b, --backend NAME Another backend of the configuration
  -f, --format NAME  table, csv, tsv, json or turtle. Default: turtle for a graph,
                     else table on a terminal and tsv in a pipe
      --update       Allow an update
      --explain      Print the rows that each pattern leaves, and why there are none
      --timeout N    Give up after N seconds
  -q, --quiet        Show no progress
  An access token is taken from the environment variable SPARQL_LS_TOKEN.

Options of check and query:
      --engine NAME  Go by an engine's own syntax, prefixes and protocol:
                     ${ENGINES.join(", ")}

Options of format and check:
      --placeholders Accept the placeholders of templates: {{ … }}, {% … %}, \${…}

Options of every command:
      --config FILE  Read this file in place of the nearest sparql-ls.* or qlue-ls.*
                     (toml, yml, yaml or json)
  -h, --help         Print this text
  -V, --version      Print the version

Exit codes: 0 all is well; 1 errors were found, a file would change, or a query
failed or was cut; 2 misuse, a bad configuration, or a file that cannot be
read or written.
`;
