package io.github.unflat.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.Note;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Section;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.source.Source;
import io.github.unflat.table.Rows;
import io.github.unflat.view.Format;
import io.github.unflat.view.Input;
import io.github.unflat.view.Presentation;
import io.github.unflat.view.View;
import io.github.unflat.view.Views;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.junit.jupiter.api.Test;

/** What every view must do. A view's test extends it. */
public abstract class ViewContract {
  private static final String FILMS =
      "PREFIX : <http://example.org/> SELECT ?f ?mc ?a ?y { ?f :musicComposer ?mc ; :starring ?a . ?a :birthYear ?y %s }";

  /** The name under which the view is installed. */
  protected abstract String name();

  /** Options without which the view cannot show films, composers, actors and years of birth. */
  protected Options options() {
    return Options.none();
  }

  /** Options from names and values in turn. */
  protected static Options optionsOf(String... namesAndValues) {
    Options options = Options.none();
    for (int at = 0; at < namesAndValues.length; at += 2) {
      options = options.with(namesAndValues[at], namesAndValues[at + 1]);
    }
    return options;
  }

  /** One of a view's own formats, as text. */
  protected static String export(Presentation presentation, String format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    presentation.export(format, out);
    return out.toString(UTF_8);
  }

  private static Rows films(String filter) {
    InputStream data = ViewContract.class.getResourceAsStream("films.ttl");
    return Source.of(RDFParser.source(data).lang(Lang.TURTLE).toGraph())
        .select(FILMS.formatted(filter));
  }

  private Presentation present(Rows rows) {
    return Views.named(name()).present(Input.of(rows), options());
  }

  private byte[] write(Rows rows, Format format) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(present(rows), options(), out);
    return out.toByteArray();
  }

  @Test
  void isInstalledAndDescribesItsOptions() {
    View view = Views.named(name());
    assertThat(view.description()).endsWith(".");
    assertThat(view.options())
        .extracting(Option::name)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("[a-z][a-z-]*"));
    assertThat(view.options()).extracting(Option::description).allMatch(text -> !text.isBlank());
  }

  @Test
  void showsMoreThanNotesInEveryFormat() throws IOException {
    assertThat(present(films("")).document().walk())
        .anyMatch(block -> !(block instanceof NoteBlock || block instanceof Section));
    for (Format format : Format.all(Views.named(name()))) {
      assertThat(write(films(""), format)).as(format.name()).isNotEmpty();
    }
  }

  @Test
  void emptyResultIsAValidReport() throws IOException {
    Rows none = films("FILTER (false)");
    assertThat(present(none).document().blocks()).isNotEmpty();
    for (Format format : Format.all(Views.named(name()))) {
      assertThat(write(none, format)).as(format.name()).isNotEqualTo(write(films(""), format));
    }
  }

  @Test
  void partialResultIsMarkedInEveryFormat() throws IOException {
    Note partial = Note.partial("Partial result: the endpoint timed out.");
    Rows rows = films("").withOrigin(films("").origin().withNote(partial));
    assertThat(present(rows).document().notes()).contains(partial);
    assertThat(present(rows).notes()).contains(partial);
    for (String format : Views.named(name()).formats()) {
      assertThat(new String(write(rows, Format.of(Views.named(name()), format)), UTF_8))
          .as(format)
          .containsIgnoringCase("partial");
    }
  }
}
