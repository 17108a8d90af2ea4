package io.github.unflat.view;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import io.github.unflat.query.SelectQuery;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The view that a query asks for, with the options that its wish implies. */
final class AskedView implements View {
  private static final String NESTED = "nested";

  /**
   * What stands in for one of Wikidata's views.
   *
   * @param kind that of a plot
   * @param remark what the reader is told, if anything
   */
  private record Wish(String view, String kind, String remark) {}

  private static final Wish NONE = new Wish(NESTED, "", "");
  private static final Wish LATTICE = new Wish("lattice", "", "");
  private static final Wish IMAGES =
      new Wish(
          NESTED,
          "",
          "The query asks for a grid of images. With --images, a page loads them from the network.");
  private static final Map<String, Wish> WISHES =
      ImmutableMap.<String, Wish>builder()
          .put("table", NONE)
          .put("imagegrid", IMAGES)
          .put("map", new Wish("plot", "map", ""))
          .put("timeline", new Wish("plot", "timeline", ""))
          .put("barchart", new Wish("plot", "bar", ""))
          .put("linechart", new Wish("plot", "line", ""))
          .put("scatterchart", new Wish("plot", "scatter", ""))
          .put("areachart", new Wish("plot", "line", "The query's area chart is drawn as lines."))
          .put("bubblechart", new Wish("plot", "bar", "The query's bubble chart is drawn as bars."))
          .put("tree", new Wish("tree", "", ""))
          .buildOrThrow();

  private final View view;
  private final Wish wish;

  private AskedView(View view, Wish wish) {
    this.view = view;
    this.wish = wish;
  }

  static View of(Optional<SelectQuery> query) {
    boolean lattice = query.flatMap(SelectQuery::viewBy).isPresent();
    String asked =
        lattice ? LATTICE.view() : query.flatMap(SelectQuery::defaultView).orElse("table");
    Wish wish = lattice ? LATTICE : WISHES.get(asked.toLowerCase(Locale.ROOT));
    return Views.all().stream()
        .filter(view -> wish != null && view.name().equals(wish.view()))
        .findFirst()
        .map(view -> new AskedView(view, requireNonNull(wish)))
        .orElseGet(
            () ->
                new AskedView(
                    Views.named(NESTED),
                    new Wish(
                        NESTED,
                        "",
                        "The query asks for the view "
                            + Wording.quote(asked)
                            + ", which Unflat does not have. This is its table.")));
  }

  /** The installed views that some query could ask for. */
  static List<View> candidates() {
    Set<String> names =
        Stream.concat(Stream.of(LATTICE), WISHES.values().stream())
            .map(Wish::view)
            .collect(toSet());
    return Views.all().stream().filter(view -> names.contains(view.name())).toList();
  }

  @Override
  public String name() {
    return view.name();
  }

  @Override
  public String command() {
    return view.command();
  }

  @Override
  public String description() {
    return view.description();
  }

  @Override
  public List<Option> options() {
    return view.options();
  }

  @Override
  public boolean draws() {
    return view.draws();
  }

  @Override
  public List<String> formats() {
    return view.formats();
  }

  @Override
  public Presentation present(Input input, Options options) {
    boolean granted =
        options
            .asMap()
            .containsKey(wish.equals(IMAGES) ? "images" : wish.kind().isEmpty() ? "" : "kind");
    List<Note> notes = new ArrayList<>();
    if (!granted && !wish.remark().isEmpty()) {
      notes.add(Note.info(wish.remark()));
    }
    unused(options).ifPresent(notes::add);
    Options wished =
        wish.kind().isEmpty() ? options : Options.none().with("kind", wish.kind()).with(options);
    boolean chosenByUser =
        view.options().stream().anyMatch(option -> options.asMap().containsKey(option.name()));
    if (view.name().equals(NESTED) || wish.equals(LATTICE) || chosenByUser) {
      return new Noted(view.present(input, wished), notes);
    }
    // A failure of the query itself must not pass for rows that do not suit the view.
    input.rows();
    try {
      return new Noted(view.present(input, wished), notes);
    } catch (UnflatException unsuited) {
      return new Noted(
          Views.named(NESTED).present(input, options),
          List.of(
              Note.info(
                  "This is a table, though the query asks for another view: "
                      + unsuited.getMessage())));
    }
  }

  /** An option of another view must not be dropped in silence. */
  private Optional<Note> unused(Options options) {
    Set<String> unused = new TreeSet<>();
    new AutoView().options().forEach(option -> unused.add(option.name()));
    unused.retainAll(options.asMap().keySet());
    view.options().forEach(option -> unused.remove(option.name()));
    unused.removeAll(UnknownOptions.AMBIENT);
    return unused.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Note.warning(
                "Ignored "
                    + Wording.list(unused.stream().map(name -> "--" + name).toList())
                    + ", which the "
                    + name()
                    + " view does not take."));
  }
}
