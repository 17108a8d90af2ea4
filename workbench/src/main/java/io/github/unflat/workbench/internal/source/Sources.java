package io.github.unflat.workbench.internal.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.primitives.Ints;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.UsageException;
import io.github.unflat.internal.SourceNames;
import io.github.unflat.report.ReportSource;
import io.github.unflat.source.Source;
import io.github.unflat.source.internal.RdfFiles;
import io.github.unflat.workbench.internal.http.Form;
import io.github.unflat.workbench.internal.http.RefusedRequest;
import io.github.unflat.workbench.internal.http.Settings;
import io.github.unflat.workbench.internal.http.Uploads;
import io.github.unflat.workbench.internal.limits.StoppableRegex;
import io.javalin.http.HttpStatus;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.DatasetGraph;

/**
 * The source that the server was started with, and those that its pages have opened. An address
 * names a source only by an id, so a link can open nothing.
 */
public final class Sources {
  private static final int KEPT = 8;

  private final Settings settings;
  private final OpenSource given;

  /** The one that was used longest ago comes first. */
  private final Map<String, OpenSource> opened = new LinkedHashMap<>(KEPT, 0.75f, true);

  /** Keeps other sites from working out the id of an endpoint, and so from linking to it. */
  private final String secret = UUID.randomUUID().toString();

  public Sources(Settings settings) {
    this.settings = settings;
    given = OpenSource.of("", settings);
  }

  public OpenSource given() {
    return given;
  }

  public synchronized Optional<OpenSource> find(String id) {
    return id.isEmpty() ? Optional.of(given) : Optional.ofNullable(opened.get(id));
  }

  /** The source that a request names. */
  public OpenSource of(Form form) {
    return find(form.get("source"))
        .orElseThrow(
            () ->
                new UnflatException(
                    "the server does not hold this data. "
                        + (settings.allowOpen()
                            ? "Open it again from the Data menu at the top."
                            : "Start it on that data again.")));
  }

  public synchronized List<OpenSource> all() {
    return Stream.concat(
            Stream.of(given),
            opened.values().stream().sorted(Comparator.comparing(OpenSource::name)))
        .toList();
  }

  /** Frees all kept results, and every opened source but the one in use. */
  public synchronized void free() {
    keepLast(1);
    all().forEach(source -> source.inputs().forget());
  }

  /** Refuses a request to open something, unless the server allows that. */
  public void requireOpening() {
    if (!settings.allowOpen()) {
      throw new RefusedRequest(
          HttpStatus.FORBIDDEN,
          "This server opens no other data. Start it with --allow-open to permit that.");
    }
  }

  /** Opens the RDF files that follow one another in a body. The form has each name and size. */
  public Map<String, Object> openFiles(Form form, InputStream body) throws IOException {
    byte[] bytes = Form.bounded(body, settings.bounds().uploadBytes());
    Map<String, byte[]> files = split(form, bytes);
    List<Note> remarks = new ArrayList<>();
    Source source = builder().of(new RdfFiles(false, null, remarks::add).received(files));
    StoppableRegex.install(source.read(DatasetGraph::getContext));
    String name = String.join(", ", files.keySet());
    ReportSource named = named().files(files.keySet().stream().map(Path::of).toList()).build();
    // The same files get the same id, so that links work again once they are dropped again.
    String id =
        keep(hasher(name + form.all("size")).putBytes(bytes), settings.on(source, name, named));
    return Map.of("source", id, "notes", remarks.stream().map(Note::text).toList());
  }

  private Map<String, byte[]> split(Form form, byte[] bytes) throws IOException {
    List<Integer> sizes =
        form.all("size").stream()
            .map(size -> Optional.ofNullable(Ints.tryParse(size)).orElse(-1))
            .toList();
    if (sizes.isEmpty()
        || sizes.size() != form.all("name").size()
        || sizes.stream().anyMatch(size -> size < 0)
        || sizes.stream().mapToLong(size -> size).sum() != bytes.length) {
      throw new UsageException("the files did not arrive whole. Drop them on the page again.");
    }
    Uploads uploads = new Uploads(settings.bounds());
    Map<String, byte[]> files = new LinkedHashMap<>();
    int from = 0;
    for (int i = 0; i < sizes.size(); i++) {
      String name = Uploads.name(form.all("name").get(i));
      int to = from + sizes.get(i);
      if (files.put(name, uploads.unpack(Arrays.copyOfRange(bytes, from, to), name)) != null) {
        throw new UsageException("two of the files are called " + name + ". Rename one.");
      }
      from = to;
    }
    return files;
  }

  /** Opens the endpoint whose address was typed. It gets none of the server's headers. */
  public Map<String, Object> openEndpoint(Form form) {
    String address = form.get("address").strip();
    if (address.matches("(?s)[^/]*//[^/]*@.*")) {
      throw new UsageException(
          "an address that is typed here cannot hold a user or a password. Start the server with --endpoint instead.");
    }
    Source source = builder().endpoint(address);
    ReportSource named = named().endpoint(SourceNames.withoutKeys(address)).build();
    String id =
        keep(hasher(secret + address), settings.on(source, SourceNames.forReaders(address), named));
    return Map.of("source", id, "notes", List.of());
  }

  private Source.Builder builder() {
    Source.Builder builder = Source.builder().timeout(settings.bounds().time());
    settings.prefixes().forEach(builder::prefix);
    settings.languages().forEach(builder::language);
    return builder;
  }

  private ReportSource.Builder named() {
    ReportSource.Builder named = ReportSource.builder();
    settings.languages().forEach(named::language);
    return named;
  }

  private static Hasher hasher(String start) {
    return Hashing.sha256().newHasher().putString(start, UTF_8);
  }

  private String keep(Hasher identity, Settings on) {
    OpenSource source = OpenSource.of(identity.hash().toString().substring(0, 16), on);
    synchronized (this) {
      opened.put(source.id(), source);
      keepLast(KEPT);
    }
    return source.id();
  }

  // A request may still be reading one, and they hold only memory, so none is closed.
  private void keepLast(int count) {
    while (opened.size() > count) {
      opened.remove(opened.keySet().iterator().next());
    }
  }
}
