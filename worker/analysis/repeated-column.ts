import { columnOf, selectItems } from "./select.js";
import type { UnboundUse } from "./unbound.js";

/** Whether writing `name` for this use would select a column twice, which some engines refuse. */
export function repeatsColumn(
  { variable, operation }: Pick<UnboundUse, "variable" | "operation">,
  name: string,
): boolean {
  const columns = selectItems(operation).map(columnOf);
  return columns.includes(variable) && columns.some((column) => column?.name === name);
}
