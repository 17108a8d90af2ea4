package io.github.unflat.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.google.common.base.Enums;
import com.google.common.base.Suppliers;
import com.google.common.collect.ForwardingCollection;
import com.google.common.collect.Maps;
import io.github.unflat.Note;
import io.github.unflat.internal.TripleTerms;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.table.Cell;
import io.github.unflat.table.Labels;
import io.github.unflat.table.NestedTable;
import io.github.unflat.table.Origin;
import io.github.unflat.table.Row;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.ColumnRoles;
import io.github.unflat.table.internal.Concatenations;
import io.github.unflat.table.internal.Headings;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** The member {@code unflat} of results JSON: what it takes to render a saved result later. */
public final class SavedOrigin {
  private static final int VERSION = 1;

  private final Map<String, String> prefixes = new LinkedHashMap<>();
  private final Map<String, String> dataPrefixes = new LinkedHashMap<>();
  private final SavedLabels labels = new SavedLabels();
  private final SavedDisplay display = new SavedDisplay();
  private final Map<Var, String> headings = new LinkedHashMap<>();
  private final List<Note> notes = new ArrayList<>();
  private @Nullable String query;
  private long omitted;

  SavedOrigin() {}

  /** Writes the member of a nested table. */
  public static void write(NestedTable table, JsonGenerator json) throws IOException {
    Collection<Node> terms =
        lazy(
            () -> {
              Set<Node> all = new LinkedHashSet<>();
              table.forEachTerm((variable, term) -> all.add(term));
              return all;
            });
    write(table.origin(), table.schema().variables(), terms, table, json);
  }

  /** Writes the member of flat rows. */
  public static void write(
      Origin origin, List<Var> variables, Collection<Node> terms, JsonGenerator json)
      throws IOException {
    write(origin, variables, terms, null, json);
  }

  /** Writes the member, unless there is nothing to say. */
  private static void write(
      Origin origin,
      List<Var> variables,
      Collection<Node> terms,
      @Nullable NestedTable table,
      JsonGenerator json)
      throws IOException {
    long omitted = table == null ? 0 : table.omitted();
    Headings headings = Headings.forPeople(origin.query());
    Collection<String> separators = new ColumnRoles(origin.query()).separators().values();
    Collection<Node> named =
        lazy(
            () ->
                Stream.concat(
                        terms.stream()
                            .flatMap(
                                term ->
                                    term.isLiteral()
                                        ? Concatenations.resources(term, separators)
                                        : TripleTerms.parts(term)),
                        variables.stream().flatMap(variable -> headings.source(variable).stream()))
                    .filter(term -> term.isURI() || term.isBlank())
                    .toList());
    SavedLabels labels = SavedLabels.of(origin.labels(), named);
    List<Note> notes = origin.withNotes(origin.labels().notes()).notes();
    Map<String, String> given = new TreeMap<>();
    variables.forEach(
        variable ->
            headings
                .given(variable, origin)
                .ifPresent(heading -> given.put(variable.getVarName(), heading)));
    if (labels.isEmpty()
        && given.isEmpty()
        && notes.isEmpty()
        && origin.query().isEmpty()
        && omitted == 0
        && !SavedDisplay.matters(origin)) {
      return;
    }
    json.writeObjectFieldStart("unflat");
    json.writeNumberField("version", VERSION);
    if (omitted > 0) {
      json.writeNumberField("omitted", omitted);
    }
    json.writeArrayFieldStart("notes");
    for (Note note : notes) {
      write(note, json);
    }
    json.writeEndArray();
    if (origin.query().isPresent()) {
      json.writeStringField("query", origin.query().get().text());
      write("prefixes", new TreeMap<>(origin.query().get().prefixes()), json);
    }
    write("headings", given, json);
    Map<String, String> declared = origin.query().map(SelectQuery::prefixes).orElse(Map.of());
    write(
        "dataPrefixes",
        new TreeMap<>(Maps.filterKeys(origin.prefixes(), prefix -> !declared.containsKey(prefix))),
        json);
    SavedDisplay.write(origin, table, json);
    for (Map.Entry<String, Map<String, String>> member : labels.members().entrySet()) {
      write(member.getKey(), member.getValue(), json);
    }
    json.writeEndObject();
  }

  /** Where there are no labels, nobody looks at the terms, and they need not be gathered. */
  private static Collection<Node> lazy(Supplier<Collection<Node>> terms) {
    Supplier<Collection<Node>> once = Suppliers.memoize(terms::get);
    return new ForwardingCollection<>() {
      @Override
      protected Collection<Node> delegate() {
        return once.get();
      }
    };
  }

  public static void write(Note note, JsonGenerator json) throws IOException {
    json.writeStartObject();
    json.writeStringField("kind", note.kind().name().toLowerCase(Locale.ROOT));
    json.writeStringField("text", note.text());
    json.writeEndObject();
  }

  static void write(String member, Map<String, String> texts, JsonGenerator json)
      throws IOException {
    json.writeObjectFieldStart(member);
    for (Map.Entry<String, String> entry : texts.entrySet()) {
      json.writeStringField(entry.getKey(), entry.getValue());
    }
    json.writeEndObject();
  }

  void read(JsonCursor json) throws IOException {
    json.object("\"unflat\"");
    for (String member = json.member(); member != null; member = json.member()) {
      switch (member) {
        case "version" -> {
          if (json.count("the version") > VERSION) {
            throw json.fault("a later release of Unflat wrote this file, so it needs that release");
          }
        }
        case "omitted" -> omitted = json.count("omitted");
        case "query" -> query = json.text("the query");
        case "prefixes" -> prefixes.putAll(texts(json));
        case "headings" ->
            texts(json).forEach((name, heading) -> headings.put(Var.alloc(name), heading));
        case "labels", "languages", "classes" ->
            requireNonNull(labels.members().get(member)).putAll(texts(json));
        case "dataPrefixes" -> dataPrefixes.putAll(texts(json));
        case "display" -> display.read(json);
        case "notes" -> {
          json.array("the notes");
          while (json.element()) {
            Map<String, String> note = texts(json);
            Note.Kind kind =
                Enums.getIfPresent(
                        Note.Kind.class, note.getOrDefault("kind", "").toUpperCase(Locale.ROOT))
                    .or(Note.Kind.WARNING);
            notes.add(new Note(kind, note.getOrDefault("text", "")));
          }
        }
        default -> json.parser().skipChildren();
      }
    }
  }

  static Map<String, String> texts(JsonCursor json) throws IOException {
    json.object("names and texts");
    Map<String, String> texts = new LinkedHashMap<>();
    for (String member = json.member(); member != null; member = json.member()) {
      texts.put(member, json.text(member));
    }
    return texts;
  }

  /** Saved nested rows, with all that was saved beside them. */
  NestedTable table(Schema schema, List<Row> rows, String file) {
    NestedTable table = new NestedTable(schema, new Cell.Table(rows, omitted), described(file));
    return table.withOrigin(display.restore(table.origin(), table));
  }

  /** The origin of saved flat rows. */
  Origin origin(String file) {
    return display.restore(described(file), null);
  }

  private Origin described(String file) {
    Origin origin =
        Origin.unknown()
            .withPrefixes(dataPrefixes)
            .withHeadings(headings)
            .withLabels(labels.isEmpty() ? Labels.none() : labels)
            .withNotes(notes);
    return query == null
        ? origin
        : origin.withQuery(SelectQuery.parse(query, file + " (its query)", prefixes));
  }
}
