// Jena's ARQ behind the SPARQL Protocol, with Fuseki's paths and statuses. Debian has no Fuseki.
// PUT /NAME/data makes a dataset of TriG, which /NAME/query and /NAME/update then serve.
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.*;
import java.io.*;
import java.net.*;
import java.util.*;
import java.util.concurrent.*;
import org.apache.jena.atlas.web.*;
import org.apache.jena.query.*;
import org.apache.jena.riot.*;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.core.*;
import org.apache.jena.system.Txn;
import org.apache.jena.update.*;

public class JenaServer {
  static final String BASE = "http://server/unset-base/";
  static final List<Lang> TABLES = List.of(ResultSetLang.RS_JSON, ResultSetLang.RS_XML);
  static final List<Lang> GRAPHS = List.of(Lang.TURTLE, Lang.NTRIPLES, Lang.TRIG, Lang.NQUADS);
  static final Map<String, Dataset> datasets = new ConcurrentHashMap<>();

  record Request(HttpExchange http, Map<String, List<String>> parameters) {
    List<String> all(String name) {
      return parameters.getOrDefault(name, List.of());
    }

    String one(String name) {
      if (all(name).size() != 1) throw new QueryException("Give one '" + name + "='");
      return all(name).get(0);
    }
  }

  public static void main(String[] args) throws IOException {
    ARQ.init();
    var address = new InetSocketAddress("127.0.0.1", Integer.parseInt(args[0]));
    var server = HttpServer.create(address, 0);
    server.createContext("/", JenaServer::handle);
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
  }

  static void handle(HttpExchange http) throws IOException {
    http.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
    http.getResponseHeaders().set("Access-Control-Allow-Headers", "*, Authorization");
    try {
      route(http);
    } catch (QueryCancelledException timeout) {
      if (http.getResponseCode() < 0) reply(http, 503, "Query timed out");
      else write(http, "\n##  Query cancelled due to timeout during execution   ##\n");
    } catch (QueryParseException error) {
      reply(http, 400, "Parse error: " + error.getMessage());
    } catch (QueryException | RiotException error) {
      reply(http, 400, error.getMessage());
    } catch (RuntimeException | LinkageError error) {
      reply(http, 500, error.toString());
    } finally {
      http.close();
    }
  }

  static void route(HttpExchange http) throws IOException {
    var path = new File(http.getRequestURI().getPath());
    var dataset = datasets.get(String.valueOf(path.getParent()));
    switch (http.getRequestMethod() + " " + path.getName()) {
      case "GET ping", "OPTIONS query", "OPTIONS update" -> http.sendResponseHeaders(204, -1);
      case "PUT data" -> {
        var loaded = DatasetFactory.createTxnMem();
        var trig = http.getRequestBody();
        Txn.executeWrite(loaded, () -> RDFDataMgr.read(loaded, trig, BASE, Lang.TRIG));
        datasets.put(path.getParent(), loaded);
        http.sendResponseHeaders(204, -1);
      }
      case "GET query", "POST query", "POST update" -> {
        if (dataset == null) reply(http, 404, "No such dataset");
        else if (path.getName().equals("query")) query(read(http), dataset);
        else update(read(http), dataset);
      }
      default -> reply(http, 404, "Not found");
    }
  }

  /** The parameters of the URL and of a form body together. */
  static Request read(HttpExchange http) throws IOException {
    var body = new String(http.getRequestBody().readAllBytes(), UTF_8);
    var parameters = new HashMap<String, List<String>>();
    for (var pair : (http.getRequestURI().getRawQuery() + "&" + body).split("&")) {
      var parts = pair.split("=", 2);
      if (parts.length < 2) continue;
      var values = parameters.computeIfAbsent(parts[0], name -> new ArrayList<>());
      values.add(URLDecoder.decode(parts[1], UTF_8));
    }
    return new Request(http, parameters);
  }

  static void update(Request request, Dataset dataset) throws IOException {
    var update = UpdateFactory.create(request.one("update"), BASE, Syntax.syntaxARQ);
    Txn.executeWrite(dataset, () -> UpdateAction.execute(update, dataset));
    request.http.sendResponseHeaders(204, -1);
  }

  static void query(Request request, Dataset dataset) throws IOException {
    var query = QueryFactory.create(request.one("query"), BASE, Syntax.syntaxARQ);
    var defaults = request.all("default-graph-uri");
    var scope = DatasetDescription.create(defaults, request.all("named-graph-uri"));
    if (scope.isEmpty() && query.hasDatasetDescription()) scope = query.getDatasetDescription();
    query.getGraphURIs().clear();
    query.getNamedGraphURIs().clear();

    dataset.begin(ReadWrite.READ);
    try {
      var scoped = scope.isEmpty() ? dataset : DynamicDatasets.dynamicDataset(scope, dataset, false);
      var builder = QueryExecution.dataset(scoped).query(query);
      for (var seconds : request.all("timeout")) {
        builder.timeout(Math.round(Double.parseDouble(seconds) * 1000), TimeUnit.MILLISECONDS);
      }
      try (var execution = builder.build()) {
        answer(request.http, execution);
      }
    } finally {
      dataset.end();
    }
  }

  static void answer(HttpExchange http, QueryExecution execution) throws IOException {
    var query = execution.getQuery();
    var out = http.getResponseBody();
    if (query.isSelectType()) {
      var rows = execution.execSelect();
      rows.hasNext(); // A timeout before the first row still gets its status.
      ResultSetMgr.write(out, rows, begin(http, TABLES));
    } else if (query.isAskType()) {
      var value = execution.execAsk();
      ResultSetMgr.write(out, value, begin(http, TABLES));
    } else {
      var graphs = query.isDescribeType()
          ? DatasetFactory.wrap(execution.execDescribe())
          : execution.execConstructDataset();
      var format = begin(http, GRAPHS);
      if (RDFLanguages.isQuads(format)) RDFDataMgr.write(out, graphs, format);
      else RDFDataMgr.write(out, graphs.getDefaultModel(), format);
    }
  }

  /** Sends a 200 with the format that Accept prefers, or else the first. */
  static Lang begin(HttpExchange http, List<Lang> formats) throws IOException {
    var types = formats.stream().map(Lang::getHeaderString).toList();
    var accept = http.getRequestHeaders().getFirst("Accept");
    var wanted = new AcceptList(accept == null ? "*/*" : accept);
    var match = AcceptList.match(wanted, AcceptList.create(types.toArray(String[]::new)));
    var index = match == null ? 0 : Math.max(0, types.indexOf(match.getContentTypeStr()));
    http.getResponseHeaders().set("Content-Type", types.get(index) + "; charset=utf-8");
    http.sendResponseHeaders(200, 0);
    return formats.get(index);
  }

  static void reply(HttpExchange http, int status, String message) throws IOException {
    http.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
    http.sendResponseHeaders(status, 0);
    write(http, message + "\n");
  }

  static void write(HttpExchange http, String text) throws IOException {
    http.getResponseBody().write(text.getBytes(UTF_8));
  }
}
