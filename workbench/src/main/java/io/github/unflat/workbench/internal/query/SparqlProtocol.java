package io.github.unflat.workbench.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Strings;
import com.google.common.collect.ImmutableMap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;
import io.github.unflat.UsageException;
import io.github.unflat.internal.TripleTerms;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.query.internal.Parameters;
import io.github.unflat.render.Renderers;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import io.github.unflat.workbench.internal.http.AcceptHeader;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.RefusedRequest;
import io.github.unflat.workbench.internal.http.Reply;
import io.github.unflat.workbench.internal.limits.Jobs;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.resultset.ResultSetLang;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingBuilder;
import org.apache.jena.sparql.exec.RowSetStream;
import org.apache.jena.sparql.resultset.ResultsWriter;

/** The SPARQL 1.1 protocol for SELECT, with views and formats added. */
public final class SparqlProtocol implements Handler {
  private static final String JSON = "application/sparql-results+json";
  private static final String XML = "application/sparql-results+xml";
  private static final Pattern NOT_IN_XML =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");
  private static final String JSON_LINES = "application/jsonl";
  private static final ImmutableMap<String, Lang> STANDARD =
      ImmutableMap.of(
          JSON,
          ResultSetLang.RS_JSON,
          "application/json",
          ResultSetLang.RS_JSON,
          XML,
          ResultSetLang.RS_XML,
          "application/xml",
          ResultSetLang.RS_XML,
          "text/csv",
          ResultSetLang.RS_CSV,
          "text/tab-separated-values",
          ResultSetLang.RS_TSV);

  private final InputCache inputs;
  private final Tabs tabs;
  private final Jobs jobs;

  public SparqlProtocol(InputCache inputs, Tabs tabs, Jobs jobs) {
    this.inputs = inputs;
    this.tabs = tabs;
    this.jobs = jobs;
  }

  @Override
  public void handle(Context request) throws IOException {
    Form form = Form.of(request);
    String text = text(request, form);
    AcceptHeader accept =
        AcceptHeader.parse(mediaType(form).orElse(Strings.nullToEmpty(request.header("Accept"))));
    request.header("Vary", "Accept");
    jobs.run(request, () -> answer(withDataset(inputs.parse(text), form), form, accept))
        .send(request);
  }

  /** The type that "format" asks for, if it does not name a format of ours. */
  private static Optional<String> mediaType(Form form) {
    // A plus sign that was not encoded arrives as a space.
    String format = form.get("format").replace(' ', '+');
    if (format.matches("(?i)xml|srx")) {
      return Optional.of(XML).filter(type -> Renderers.find(format).isEmpty());
    }
    return Optional.of(format).filter(type -> type.contains("/"));
  }

  private static String text(Context request, Form form) throws IOException {
    String type = Form.mediaType(request);
    if (form.has("update") || type.equals("application/sparql-update")) {
      throw new RefusedRequest(HttpStatus.FORBIDDEN, "This endpoint is read-only.");
    }
    List<String> queries = new ArrayList<>(form.all("query"));
    if (type.equals("application/sparql-query")) {
      queries.add(new String(Form.bounded(request.bodyInputStream(), Form.LONGEST), UTF_8));
    } else if (request.method().name().equals("POST")
        && !type.equals("application/x-www-form-urlencoded")) {
      throw new RefusedRequest(
          HttpStatus.UNSUPPORTED_MEDIA_TYPE,
          "Send a form, or a body of type application/sparql-query.");
    }
    if (queries.size() != 1) {
      throw new RefusedRequest(
          HttpStatus.BAD_REQUEST,
          "Give exactly one query, as the parameter \"query\" or as the body.");
    }
    return queries.get(0);
  }

  /** The protocol's dataset takes the place of the query's own. */
  private SelectQuery withDataset(SelectQuery query, Form form) {
    List<String> defaults =
        form.all("default-graph-uri").stream().filter(iri -> !iri.isEmpty()).toList();
    List<String> named =
        form.all("named-graph-uri").stream().filter(iri -> !iri.isEmpty()).toList();
    if (defaults.isEmpty() && named.isEmpty()) {
      return query;
    }
    if (query.hasTableAggregates() || query.viewBy().isPresent()) {
      throw new UsageException(
          "a query with table aggregates or VIEW BY must name its graphs itself, with FROM.");
    }
    if (!Stream.concat(defaults.stream(), named.stream()).allMatch(Parameters::isWritable)) {
      throw new UsageException("default-graph-uri and named-graph-uri take IRIs.");
    }
    Query syntax = query.requireSyntax().cloneQuery();
    syntax.getGraphURIs().clear();
    syntax.getNamedGraphURIs().clear();
    defaults.forEach(syntax::addGraphURI);
    named.forEach(syntax::addNamedGraphURI);
    return inputs.parse(syntax.toString());
  }

  private Reply answer(SelectQuery query, Form form, AcceptHeader accept) throws IOException {
    Input input = inputs.uncached(query);
    String implied =
        query.viewBy().isPresent() ? "lattice" : query.hasTableAggregates() ? "nested" : "";
    Optional<View> asked =
        form.has("view")
            ? Optional.of(tabs.view(form))
            : Views.all().stream().filter(view -> view.name().equals(implied)).findFirst();
    View view = asked.orElseGet(() -> Views.named("flat"));
    if (form.has("format") && mediaType(form).isEmpty()) {
      // A format of rows gets the flat ones, if the view that the query implies cannot write it.
      View flat = Views.named("flat");
      String name = form.get("format");
      View writer =
          !form.has("view") && !view.formats().contains(name) && flat.formats().contains(name)
              ? flat
              : view;
      return tabs.write(writer, input, Format.of(writer, form.get("format")), form);
    }
    Map<String, Format> formats = new LinkedHashMap<>();
    if (view.formats().contains("json")) {
      formats.put("application/json", Format.of(view, "json"));
      if (Set.of("nested", "flat").contains(view.name())) {
        formats.put(JSON, Format.of(view, "json"));
      }
    }
    Format.all(view).forEach(format -> formats.putIfAbsent(format.mediaType(), format));
    if (formats.containsKey(JSON_LINES)) {
      formats.putIfAbsent("application/x-ndjson", formats.get(JSON_LINES));
    }
    Set<String> standard = form.has("view") ? Set.of() : STANDARD.keySet();
    Set<String> offers =
        ImmutableSet.copyOf(
            asked.isPresent()
                ? Sets.union(formats.keySet(), standard)
                : Sets.union(standard, formats.keySet()));
    String type =
        accept
            .best(offers)
            .orElseThrow(
                () ->
                    new RefusedRequest(
                        HttpStatus.NOT_ACCEPTABLE,
                        "Accept one of: " + String.join(", ", offers) + "."));
    Format format = formats.get(type);
    if (format != null && (asked.isPresent() || !standard.contains(type))) {
      return tabs.write(view, input, format, form);
    }
    Optional<String> obstacle = type.endsWith("xml") ? notInXml(input.rows()) : Optional.empty();
    if (obstacle.isPresent()) {
      type =
          accept
              .best(Sets.filter(standard, other -> !other.endsWith("xml")))
              .orElseThrow(
                  () ->
                      new RefusedRequest(
                          HttpStatus.NOT_ACCEPTABLE,
                          "A value holds the character "
                              + obstacle.get()
                              + ", which XML cannot hold. Ask for JSON, CSV or TSV."));
    }
    return standard(input.rows(), type);
  }

  /** The first character in the rows that no XML parser would accept, even as a reference. */
  private static Optional<String> notInXml(Rows rows) {
    return IntStream.rangeClosed(1, rows.termCount())
        .mapToObj(rows::term)
        .flatMap(TripleTerms::parts)
        .map(
            term ->
                term.isLiteral()
                    ? term.getLiteralLexicalForm() + term.getLiteralDatatypeURI()
                    : term.isURI() ? term.getURI() : "")
        .flatMap(text -> NOT_IN_XML.matcher(text).results())
        .findFirst()
        .map(found -> "U+%04X".formatted(found.group().codePointAt(0)));
  }

  private static Reply standard(Rows rows, String type) throws IOException {
    Iterator<Binding> solutions =
        IntStream.range(0, rows.size()).mapToObj(row -> solution(rows, row)).iterator();
    return Reply.of(
        type,
        out -> {
          ResultsWriter.create()
              .lang(STANDARD.get(type))
              .write(out, RowSetStream.create(rows.variables(), solutions));
          return rows.origin().notes();
        });
  }

  private static Binding solution(Rows rows, int row) {
    BindingBuilder solution = Binding.builder();
    for (int column = 0; column < rows.variables().size(); column++) {
      Node term = rows.get(row, column);
      if (term != null) {
        solution.add(rows.variables().get(column), term);
      }
    }
    return solution.build();
  }
}
