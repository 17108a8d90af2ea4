package io.github.unflat.fca.internal.scaling;

import static java.util.stream.Collectors.joining;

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
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.jspecify.annotations.Nullable;

/**
 * A formal context as people see it.
 *
 * @param objectHeading what one object is called
 */
public record LabelledContext(
    FormalContext context,
    String title,
    String objectHeading,
    List<Value> objects,
    List<Value> attributes,
    List<Note> notes) {

  public static LabelledContext read(Path file, @Nullable Charset encoding) {
    List<Note> notes = new ArrayList<>();
    FormalContext context = ContextFiles.read(file, encoding, notes::add);
    return new LabelledContext(
        context,
        String.valueOf(file.getFileName()).replaceFirst("(?i)\\.cxt(\\.gz)?$", ""),
        "object",
        context.objects().stream().map(Value::text).toList(),
        context.attributes().stream().map(Value::text).toList(),
        notes);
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
        ImmutableList.<Note>builder().add(note).addAll(notes).build());
  }

  /** An attribute by its name, as people see it, with its term, or by its value alone. */
  private int attribute(String name) {
    String typed = name.strip().replaceFirst("^\\?", "");
    for (String exact : List.of(name, typed)) {
      if (context.attributes().contains(exact)) {
        return context.attributes().indexOf(exact);
      }
    }
    List<Integer> found =
        IntStream.range(0, attributes.size())
            .filter(at -> spellings(attributes.get(at)).anyMatch(loosely(typed)::equals))
            .boxed()
            .toList();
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

  private static Stream<String> spellings(Value attribute) {
    String variable = attribute.text().substring(0, attribute.text().indexOf('=') + 1);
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
