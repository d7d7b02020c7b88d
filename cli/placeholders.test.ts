import { expect, test } from "vitest";
import { useCommand } from "./testing/command.js";

const project = useCommand();
const TEMPLATE = "ASK {  ?s ?p {% if a %} 1 {% else %} 2 {% endif %} }";

test("check accepts placeholders by its flag or the configuration, and never fixes them", () => {
  const { run, read } = project({ "a.rq": TEMPLATE, "on.toml": "placeholders = true" });
  const { status, stdout } = run("check --fix a.rq");
  expect(status).toBe(1);
  expect(stdout.match(/error: .*"placeholders"/g)).toHaveLength(3);
  expect(String(read("a.rq"))).toBe(TEMPLATE);
  for (const flag of ["--placeholders", "--config on.toml"])
    expect(run(`check ${flag} a.rq`)).toMatchObject({ status: 0, stdout: "" });
});

test("format says when it leaves a template alone", () => {
  expect(project().run("format --placeholders", { input: TEMPLATE })).toMatchObject({
    status: 0,
    stdout: TEMPLATE,
    stderr: expect.stringContaining("this template is left as it is"),
  });
});
