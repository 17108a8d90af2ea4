package io.github.unflat.fca.internal.scaling;

import static java.util.stream.Collectors.collectingAndThen;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Value;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.internal.Wording;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A formal context as people see it.
 *
 * @param objectHeading what one object is called
 * @param readable the names that read best for the terms of one column
 */
public record LabelledContext(
    FormalContext context,
    String title,
    String objectHeading,
    List<Value> objects,
    List<Value> attributes,
    List<Note> notes,
    Function<Collection<Node>, Map<Node, Value>> readable) {

  public static LabelledContext read(Path file, @Nullable Charset encoding) {
    List<Note> notes = new ArrayList<>();
    FormalContext context = ContextFiles.read(file, encoding, notes::add);
    return new LabelledContext(
        context,
        String.valueOf(file.getFileName())
            .replaceFirst("(?i)\\.(cxt|csv|tsv|cex|slf|dat)(\\.gz)?$", ""),
        "object",
        context.objects().stream().map(Value::text).toList(),
        context.attributes().stream().map(Value::text).toList(),
        notes,
        terms -> Map.of());
  }

  /** The same with the best names for resources. Those that programs see do not change. */
  public LabelledContext forPeople() {
    return new LabelledContext(
        context,
        title,
        objectHeading,
        renamed(objects, object -> ""),
        renamed(attributes, LabelledContext::variable),
        notes,
        readable);
  }

  private List<Value> renamed(List<Value> values, Function<Value, String> prefix) {
    Map<String, Map<Node, Value>> byColumn =
        values.stream()
            .filter(value -> !value.term().isLiteral())
            .collect(
                groupingBy(
                    prefix, mapping(Value::term, collectingAndThen(toList(), readable::apply))));
    return values.stream()
        .map(
            value -> {
              String start = prefix.apply(value);
              Value best = byColumn.getOrDefault(start, Map.of()).get(value.term());
              return best == null
                  ? value
                  : new Value(start + best.text(), best.kind(), best.term(), best.qualifier());
            })
        .toList();
  }

  /** The start of an attribute's name, up to its equals sign. */
  private static String variable(Value attribute) {
    return attribute.text().substring(0, attribute.text().indexOf('=') + 1);
  }

  /** What one object is called where there are several: "id" has no plural, but "object" has. */
  public String countable() {
    return Wording.plural(objectHeading).equals(objectHeading) ? "object" : objectHeading;
  }

  /** Only the objects that have all the named attributes, so that their concept is the top. */
  public LabelledContext having(List<String> names) {
    if (names.isEmpty()) {
      return this;
    }
    List<Integer> wanted = names.stream().map(this::attribute).toList();
    List<Integer> kept = context.extent(wanted);
    Note note =
        Note.info(
            "Narrowed to %s of %s, those with %s. Supports and implications are about them alone."
                .formatted(
                    Wording.number(kept.size()),
                    Wording.count(objects.size(), countable()),
                    Wording.list(Lists.transform(wanted, at -> attributes.get(at).fullText()))));
    return new LabelledContext(
        context.restrictedTo(kept),
        title,
        objectHeading,
        kept.stream().map(objects::get).toList(),
        attributes,
        ImmutableList.<Note>builder().add(note).addAll(notes).build(),
        readable);
  }

  /** An attribute by its name, as people see it, with its term, or by its value alone. */
  private int attribute(String name) {
    String typed = name.strip().replaceFirst("^\\?", "");
    for (String exact : List.of(name, typed)) {
      if (context.attributes().contains(exact)) {
        return context.attributes().indexOf(exact);
      }
    }
    List<Integer> released = spelled(typed);
    List<Integer> found = released.isEmpty() ? forPeople().spelled(typed) : released;
    if (found.size() > 1) {
      throw new UnflatException(
          Wording.quote(name)
              + " could be "
              + Wording.trim(
                  found.stream().map(context.attributes()::get).collect(joining(" or ")), 400)
              + ". Give one of these.");
    }
    return found.isEmpty() ? context.attribute(name) : found.get(0);
  }

  private List<Integer> spelled(String typed) {
    return IntStream.range(0, attributes.size())
        .filter(at -> spellings(attributes.get(at)).anyMatch(loosely(typed)::equals))
        .boxed()
        .toList();
  }

  private static Stream<String> spellings(Value attribute) {
    String variable = variable(attribute);
    Node term = attribute.term();
    String iri = term.isURI() ? term.getURI() : "";
    return Stream.of(
            attribute.text(),
            attribute.fullText(),
            variable + Value.of(term).text(),
            variable + iri,
            variable + "<" + iri + ">")
        .flatMap(text -> Stream.of(text, text.substring(variable.length())))
        .map(LabelledContext::loosely);
  }

  private static String loosely(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', ' ').replaceAll(" *([<>]?=) *", "$1");
  }
}
