format:
  where_new_line: true
backends:
  backends:
    wiki:
      name: Wiki
      url: http://127.0.0.1:7004/
      default: true
      prefixMap:
        ex: "urn:ex:"
