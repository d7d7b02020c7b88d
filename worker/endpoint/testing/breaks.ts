/** What each engine appends when it breaks off after a 200, and the words that a user should see. */
export const BREAKS = {
  QLever: {
    text: '\n !!!!>># An error has occurred while exporting the query result. Sorry. The error message was:\nOut of "memory" }]',
    words: 'Out of "memory" }]',
  },
  Blazegraph: {
    text: "SPARQL-QUERY: queryStr=SELECT ?n { ?s ?p ?n }\njava.util.concurrent.TimeoutException\n\tat java.util.concurrent.FutureTask.get(FutureTask.java:205)\n",
    words: "java.util.concurrent.TimeoutException",
  },
  Jena: {
    text: "\n##  Query cancelled due to timeout during execution   ##\n##  ****          Incomplete results           ****   ##\n",
    words: "Query cancelled due to timeout",
  },
  MillenniumDB: { text: "", words: "" },
};
