// The keys that open the suggestions. The bundled editor needs them before the worker has started.

/** These also close a string, or stand in a comment or an IRI, where no list is wanted. */
export const LITERAL_TRIGGERS = ['"', "'", "@"];

export const COMPLETION_TRIGGERS = ["?", " ", "$", ":", "/", ...LITERAL_TRIGGERS];
