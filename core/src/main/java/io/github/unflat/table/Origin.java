package io.github.unflat.table;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.Note;
import io.github.unflat.query.SelectQuery;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/** Where a result came from, and what a reader must know about it. Immutable. */
public final class Origin {
  private final @Nullable SelectQuery query;
  private final Map<String, String> prefixes;
  private final Map<Var, String> headings;
  private final Labels labels;
  private final List<Note> notes;
  private final List<String> explanation;
  private final Map<Class<?>, Object> hints;

  private Origin(
      @Nullable SelectQuery query,
      Map<String, String> prefixes,
      Map<Var, String> headings,
      Labels labels,
      List<Note> notes,
      List<String> explanation,
      Map<Class<?>, Object> hints) {
    this.query = query;
    this.prefixes = prefixes;
    this.headings = headings;
    this.labels = labels;
    this.notes = notes;
    this.explanation = explanation;
    this.hints = hints;
  }

  /** No query, prefixes, labels or notes. */
  public static Origin unknown() {
    return new Origin(null, Map.of(), Map.of(), Labels.none(), List.of(), List.of(), Map.of());
  }

  public Optional<SelectQuery> query() {
    return Optional.ofNullable(query);
  }

  /** The prefixes of the data and of the query. */
  public Map<String, String> prefixes() {
    return prefixes;
  }

  /** The headings that a file gave its columns, where they say more than the variables do. */
  public Map<Var, String> headings() {
    return headings;
  }

  public Labels labels() {
    return labels;
  }

  /** Warnings and facts that every view of the result must pass on. */
  public List<Note> notes() {
    return notes;
  }

  /** How the result was obtained and arranged, in plain sentences, for those who ask. */
  public List<String> explanation() {
    return explanation;
  }

  /** With this query and its prefixes. */
  public Origin withQuery(SelectQuery asked) {
    return new Origin(asked, prefixes, headings, labels, notes, explanation, hints)
        .withPrefixes(asked.prefixes());
  }

  /** With more prefixes, which win over earlier ones. */
  public Origin withPrefixes(Map<String, String> more) {
    Map<String, String> all =
        ImmutableMap.<String, String>builder().putAll(prefixes).putAll(more).buildKeepingLast();
    return new Origin(query, all, headings, labels, notes, explanation, hints);
  }

  public Origin withHeadings(Map<Var, String> given) {
    return new Origin(
        query, prefixes, ImmutableMap.copyOf(given), labels, notes, explanation, hints);
  }

  public Origin withLabels(Labels lookUp) {
    return new Origin(query, prefixes, headings, lookUp, notes, explanation, hints);
  }

  /** With more notes. One that is there already is not repeated. */
  public Origin withNotes(Collection<Note> more) {
    return new Origin(
        query,
        prefixes,
        headings,
        labels,
        Stream.concat(notes.stream(), more.stream()).distinct().toList(),
        explanation,
        hints);
  }

  public Origin withNote(Note note) {
    return withNotes(List.of(note));
  }

  /** With more sentences of explanation. */
  public Origin withExplanation(Collection<String> more) {
    return new Origin(
        query,
        prefixes,
        headings,
        labels,
        notes,
        Stream.concat(explanation.stream(), more.stream()).toList(),
        hints);
  }

  /** The hint of a type, if one was given. See {@link #withHint}. */
  public <T> Optional<T> hint(Class<T> type) {
    return Optional.ofNullable(hints.get(type)).map(type::cast);
  }

  /**
   * With a hint, which replaces any of the same type. Hints pass what one step has learnt about a
   * result, such as that its order means nothing, to the step that lays it out.
   */
  public Origin withHint(Record hint) {
    Map<Class<?>, Object> all = new HashMap<>(hints);
    all.put(hint.getClass(), hint);
    return new Origin(query, prefixes, headings, labels, notes, explanation, all);
  }
}
