package io.github.unflat.view;

import io.github.unflat.Note;
import io.github.unflat.UsageException;
import io.github.unflat.document.Document;
import io.github.unflat.internal.Precedence;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Options;
import io.github.unflat.option.internal.OptionOwners;
import io.github.unflat.render.Renderer;
import io.github.unflat.render.Renderers;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A format in which a view can be written: one of its own, or that of an installed renderer. */
public final class Format {
  private static final Map<String, String> MEDIA_TYPES =
      Map.of(
          "json",
          "application/json",
          "jsonl",
          "application/jsonl",
          "records",
          "application/json",
          "csv",
          "text/csv",
          "tsv",
          "text/tab-separated-values",
          "nt",
          "application/n-triples",
          "dot",
          "text/vnd.graphviz");

  private final String name;
  private final @Nullable Renderer renderer;
  private final @Nullable View view;

  private Format(String name, @Nullable Renderer renderer, @Nullable View view) {
    this.view = view;
    this.name = name;
    this.renderer = renderer;
  }

  /** The formats to offer for a view. Those of pictures are left out unless it draws. */
  public static List<Format> all(View view) {
    List<String> own = exports(view);
    return Stream.concat(
            Renderers.all().stream()
                .filter(renderer -> !own.contains(renderer.name()))
                .filter(renderer -> view.draws() || !renderer.picturesOnly())
                .map(renderer -> new Format(renderer.name(), renderer, view)),
            own.stream().map(name -> new Format(name, null, view)))
        .toList();
  }

  /**
   * The format of a view with this name or file extension, in any case.
   *
   * @throws UsageException if there is none
   */
  public static Format of(View view, String name) {
    List<String> own = exports(view);
    String typed = name.toLowerCase(Locale.ROOT);
    boolean alias =
        typed.equals("ndjson") && !own.contains(typed) && Renderers.find(typed).isEmpty();
    String wanted = alias ? "jsonl" : typed;
    Optional<Renderer> renderer = own.contains(wanted) ? Optional.empty() : Renderers.find(wanted);
    String canonical = renderer.map(Renderer::name).orElse(wanted);
    if (own.contains(canonical)) {
      return new Format(canonical, null, view);
    }
    return new Format(
        canonical,
        renderer.orElseThrow(
            () ->
                new UsageException(
                    Wording.unknown(
                        "format", name, all(view).stream().map(Format::name).toList()))),
        view);
  }

  /** The view's own formats, but for any that a plug-in's renderer has taken over. */
  private static List<String> exports(View view) {
    return view.formats().stream()
        .filter(
            name ->
                !Precedence.exportYields(view, name)
                    || Renderers.find(name).filter(Precedence::isPlugIn).isEmpty())
        .toList();
  }

  /** The format that a renderer writes. */
  public static Format of(Renderer renderer) {
    return new Format(renderer.name(), renderer, null);
  }

  /** The name that {@code -f} takes. */
  public String name() {
    return name;
  }

  /** The usual file extension, without a dot. */
  public String extension() {
    if (renderer != null) {
      return renderer.extensions().get(0);
    }
    return name.equals("records") ? "json" : name;
  }

  /** The media type, without parameters. Text formats are UTF-8. */
  public String mediaType() {
    return renderer == null ? MEDIA_TYPES.getOrDefault(name, "text/plain") : renderer.mediaType();
  }

  /**
   * Writes a presentation of the view, and flushes. The caller closes the stream.
   *
   * @return every note that its reader should know of
   */
  public List<Note> write(Presentation presentation, Options options, OutputStream out)
      throws IOException {
    List<Note> notes = new ArrayList<>();
    if (renderer == null) {
      List<Note> more = presentation.export(name, out);
      notes.addAll(presentation.notes());
      notes.addAll(more);
    } else {
      Document document = document(presentation);
      notes.addAll(document.notes());
      notes.addAll(renderer.render(document, meantFor(renderer, options), out));
    }
    UnknownOptions.warnings(renderer == null ? List.of() : renderer.options(), options).stream()
        .filter(
            warning -> notes.stream().noneMatch(note -> UnknownOptions.sayTheSame(note, warning)))
        .forEach(notes::add);
    out.flush();
    return notes;
  }

  /** The document that {@link #write} would render, or for an export the whole one. */
  public Document document(Presentation presentation) {
    return renderer != null && renderer.isBrief() ? presentation.brief() : presentation.document();
  }

  private Options meantFor(Renderer reader, Options options) {
    OptionOwners owners = new OptionOwners();
    if (view != null) {
      owners.add(view, view.options());
    }
    Renderers.all().forEach(installed -> owners.add(installed, installed.options()));
    return owners.visibleTo(reader, options);
  }
}
