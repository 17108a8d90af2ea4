package io.github.unflat.testing;

import static io.github.unflat.testing.SampleDocuments.column;
import static io.github.unflat.testing.SampleDocuments.films;
import static io.github.unflat.testing.SampleDocuments.of;
import static io.github.unflat.testing.SampleDocuments.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.document.Block;
import io.github.unflat.document.Content;
import io.github.unflat.document.Document;
import io.github.unflat.document.Field;
import io.github.unflat.document.NoteBlock;
import io.github.unflat.document.Outline;
import io.github.unflat.document.Section;
import io.github.unflat.document.Table;
import io.github.unflat.document.Value;
import io.github.unflat.option.Options;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What every renderer of a format for people must do. A renderer's test extends this class. */
public abstract class RendererContract {
  /** The name under which the renderer is registered. */
  protected abstract String format();

  /** The text that a reader would see, as a real parser of the format finds it. */
  protected abstract String readBack(byte[] output) throws IOException;

  /** How a value reads back. Most formats show control characters as symbols. */
  protected String shown(String text) {
    return text.replace('\007', '␇').replace('\033', '␛');
  }

  /** One set of options for each layout that the renderer has. */
  protected List<Options> layouts() {
    return List.of(Options.none());
  }

  protected final byte[] render(Document document, Options options) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Renderers.named(format()).render(document, options, out);
    return out.toByteArray();
  }

  protected final byte[] render(Block... blocks) throws IOException {
    return render(of(blocks), Options.none());
  }

  private void assertShows(Document document, String... texts) throws IOException {
    for (Options layout : layouts()) {
      assertThat(readBack(render(document, layout))).as("with %s", layout).contains(texts);
    }
  }

  @Test
  void isFoundByItsExtensions() {
    Renderer renderer = Renderers.named(format());
    assertThat(renderer.extensions())
        .isNotEmpty()
        .allMatch(extension -> Renderers.named(extension).name().equals(format()));
  }

  @Test
  void showsEachValueOnce() throws IOException {
    assertShows(of(films()), "Sample", "Slumdog", "Sunshine", "composers", "birth year");
    for (Options layout : layouts()) {
      String text = readBack(render(of(films()), layout));
      for (String value : List.of("Rahman", "Underworld", "Patel", "1990", "Byrne", "1979")) {
        assertThat(text).containsOnlyOnce(value);
      }
    }
  }

  @Test
  void awkwardValuesSurviveInCellsAndLists() throws IOException {
    List<Value> values = SampleDocuments.awkwardValues();
    String[] lines =
        values.stream().flatMap(value -> shown(value.text()).lines()).toArray(String[]::new);
    assertThat(lines).hasSizeGreaterThan(20);
    assertShows(of(column(values)), lines);
    List<Field> fields = List.of(Field.of("key"), Field.tables("all", List.of(Field.of("one"))));
    Table nested = new Table("", fields, List.of(row(Value.text("k"), Content.list(values))));
    assertShows(of(nested), lines);
  }

  @Test
  void titlesHeadingsAndNotesStayText() throws IOException {
    String markup = "<i>*[[${1}]]*|";
    Table table =
        new Table("T" + markup, List.of(Field.of("H" + markup)), List.of(row(Value.text("v"))));
    Section section =
        new Section("S" + markup, List.of(table, new NoteBlock(Note.info("N" + markup))));
    assertThat(readBack(render(new Document("D" + markup, List.of(section)), Options.none())))
        .contains("D" + markup, "S" + markup, "T" + markup, "H" + markup, "N" + markup);
  }

  @Test
  void carriesEveryKindOfNote() throws IOException {
    for (Note.Kind kind : Note.Kind.values()) {
      assertShows(of(films(), new NoteBlock(new Note(kind, "mind the gap"))), "mind the gap");
    }
  }

  @Test
  void saysWhatWasLeftOut() throws IOException {
    List<Field> fields = List.of(Field.of("key"), Field.tables("all", List.of(Field.of("one"))));
    Content cut = new Content.Nested(List.of(row(Value.text("kept"))), 12);
    Content.Nested body = new Content.Nested(List.of(row(Value.text("k"), cut)), 3400);
    assertShows(of(new Table("", fields, body)), "12 more not shown", "3,400 more rows not shown");
  }

  @Test
  void saysThatATableIsEmpty() throws IOException {
    assertShows(of(new Table("", films().fields(), List.of())), "No rows.");
    assertShows(of(new Table("", List.of(), List.of(row()))), "1 row without columns.");
    assertShows(of(new Outline("", List.of())), "Nothing to show.");
  }

  @Test
  void tellsApartTermsWithOneLabel() throws IOException {
    Value paris = SampleDocuments.resource("Paris");
    assertShows(
        of(column(List.of(new Value("Paris", paris.kind(), paris.term(), "Texas")))), "Texas");
  }

  @Test
  void marksAlternatives() throws IOException {
    List<Field> one = List.of(Field.of("x"));
    List<Field> fields =
        List.of(Field.tables("cats", one), new Field("dogs", "dogs", one, false, true));
    Content list = Content.list(List.of(Value.text("v")));
    assertShows(of(new Table("", fields, List.of(row(list, list)))), "or dogs");
  }

  @Test
  void showsEveryKindOfBlock() throws IOException {
    assertShows(of(SampleDocuments.outline()), "Bob", "is author of", "Second Book", "7 more");
    assertShows(of(SampleDocuments.cube(2)), "C0", "C3");
    assertShows(of(SampleDocuments.bars()), "Paris", "Lyon");
    Section left = new Section("Left", List.of(films()));
    Section right = new Section("Right", List.of(new NoteBlock(Note.text("Only words"))));
    assertShows(of(new Section("Both", List.of(left, right), true)), "Left", "Evans", "Only words");
  }

  @Test
  void losesNoValueOfAnyShapeOfTable() throws IOException {
    Random random = new Random(2);
    for (int round = 0; round < 15; round++) {
      List<String> values = new ArrayList<>(List.of("Sample"));
      List<Field> fields = randomFields(random, 3);
      Table table = new Table("", fields, randomRows(random, fields, values));
      assertShows(of(table), values.toArray(String[]::new));
    }
  }

  private static List<Field> randomFields(Random random, int depth) {
    return IntStream.rangeClosed(0, random.nextInt(3))
        .mapToObj(
            i ->
                depth > 0 && random.nextBoolean()
                    ? Field.tables("list" + i, randomFields(random, depth - 1))
                    : Field.of("field" + i))
        .toList();
  }

  private static Content.Nested randomRows(Random random, List<Field> fields, List<String> values) {
    List<List<Content>> rows = new ArrayList<>();
    for (int left = random.nextInt(4); left > 0; left--) {
      List<Content> row = new ArrayList<>();
      for (Field field : fields) {
        if (field.isNested()) {
          row.add(randomRows(random, field.fields(), values));
        } else if (random.nextInt(5) == 0) {
          row.add(Content.EMPTY);
        } else {
          values.add("v" + values.size() + "x");
          row.add(Value.text(values.get(values.size() - 1)));
        }
      }
      rows.add(row);
    }
    return new Content.Nested(rows, random.nextInt(4) / 3);
  }

  @Test
  void givesTheSameBytesEachTime() throws IOException {
    Block[] blocks = {
      films(), SampleDocuments.outline(), SampleDocuments.cube(3), SampleDocuments.bars()
    };
    assertThat(render(blocks)).isEqualTo(render(blocks));
  }

  @Test
  void flushesAndLeavesTheStreamOpen() throws IOException {
    ByteArrayOutputStream target = new ByteArrayOutputStream();
    OutputStream buffered =
        new BufferedOutputStream(target, 1 << 22) {
          @Override
          public void close() {
            throw new AssertionError("The caller closes the stream.");
          }
        };
    Renderers.named(format()).render(of(films()), buffered);
    assertThat(target.toByteArray()).isEqualTo(render(films()));
  }

  @Test
  void reportsAFailedWriteAsIoException() throws IOException {
    OutputStream closed = OutputStream.nullOutputStream();
    closed.close();
    Document large = of(column(Collections.nCopies(20_000, Value.text("filler"))));
    assertThatThrownBy(() -> Renderers.named(format()).render(large, closed))
        .isInstanceOf(IOException.class);
  }

  @Test
  void stopsWhenInterrupted() {
    Table large = column(Collections.nCopies(20_000, Value.text("filler")));
    Progress interrupting = (what, done) -> Thread.currentThread().interrupt();
    try {
      Progress.watch(
          interrupting,
          () -> assertThatThrownBy(() -> render(large)).isInstanceOf(CancellationException.class));
    } finally {
      Thread.interrupted();
    }
  }
}
