/** Runs one operation through the real worker in `page`, and gathers what the client reports. */
export function execute(page, backend, query, options = {}) {
  return page.evaluate(
    async ({ backend, query, options }) => {
      const client = sparqlLs.createClient({ backends: [backend] });
      const outcome = { rows: [] };
      try {
        for await (const { rows = [], ...event } of client.execute(query, options)) {
          outcome.rows.push(...rows);
          Object.assign(outcome, event);
        }
      } catch ({ message, data }) {
        outcome.error = { message, data };
      }
      client.dispose();
      return outcome;
    },
    { backend, query, options },
  );
}
