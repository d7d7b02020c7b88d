format:
  insert_spaces: false
  tab_size: null
prefixes: null
replacements: null
diagnostics:
  undeclared-prefix: warning
backends:
  - name: first
    url: http://127.0.0.1:7001/
  - name: second
    url: http://127.0.0.1:7002/
    default: true
    engine: QLever
