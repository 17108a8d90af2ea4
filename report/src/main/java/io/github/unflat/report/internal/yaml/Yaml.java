package io.github.unflat.report.internal.yaml;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An immutable YAML value, read from a file or made in code. Scalars stay text, so {@code NO} and
 * {@code 007} are what they say. Equality ignores the place.
 */
public final class Yaml {
  /** What follows a colon with nothing after it. */
  public static final Yaml NOTHING = new Yaml(new Nothing(), null, "the value");

  sealed interface Content {}

  record Nothing() implements Content {}

  record Text(String text) implements Content {}

  record Items(List<Yaml> items) implements Content {}

  /** A mapping's keys are values too, since a message may be about one. */
  record Members(Map<Yaml, Yaml> members) implements Content {}

  private final Content content;
  private final @Nullable Place place;
  private final String name;

  Yaml(Content content, @Nullable Place place, String name) {
    this.content = content;
    this.place = place;
    this.name = name;
  }

  public static Yaml of(String text) {
    return new Yaml(new Text(text), null, "the value");
  }

  public static Yaml of(List<Yaml> items) {
    return new Yaml(new Items(List.copyOf(items)), null, "the value");
  }

  Content content() {
    return content;
  }

  private Yaml named(String other) {
    return new Yaml(content, place, other);
  }

  /** This mapping with a member added, or put in place of the one with its key. */
  public Yaml with(String key, Yaml value) {
    Map<Yaml, Yaml> members = new LinkedHashMap<>(mapping());
    members.put(of(key), value);
    return new Yaml(new Members(members), place, name);
  }

  /** This mapping with one more item under a key. */
  public Yaml adding(String key, Yaml item) {
    List<Yaml> items = new ArrayList<>(get(key).items());
    items.add(item);
    return with(key, of(items));
  }

  /** This mapping without these keys. */
  public Yaml without(List<String> keys) {
    Map<Yaml, Yaml> members = new LinkedHashMap<>(mapping());
    keys.forEach(key -> members.remove(of(key)));
    return new Yaml(new Members(members), place, name);
  }

  /** A failure that names this place, if the value was read from a file. */
  public UnflatException fault(String message) {
    return place == null ? new UnflatException(message) : place.fault(message);
  }

  /** Does some work, and puts this place before the message of its failure. */
  public <T> T blame(Supplier<T> work) {
    try {
      return work.get();
    } catch (UnflatException e) {
      throw place == null ? e : fault(String.valueOf(e.getMessage()));
    }
  }

  /** The file that the value was read from. */
  public Optional<Path> file() {
    return Optional.ofNullable(place).map(Place::file);
  }

  /** Whether nothing follows the colon. */
  public boolean isEmpty() {
    return content instanceof Nothing;
  }

  public String text() {
    if (content instanceof Text scalar) {
      return scalar.text();
    }
    if (!isEmpty()) {
      throw fault(
          name + " must be text. Put it in quotes if it starts with a bracket or holds a colon.");
    }
    return "";
  }

  /** {@code true} or {@code false}, in any case. An empty value is false. */
  public boolean flag() {
    if (!text().matches("(?i)true|false|")) {
      throw fault(name + " takes true or false, not " + Wording.quote(text()) + ".");
    }
    return Boolean.parseBoolean(text());
  }

  /** A path, taken from the folder of the file, or else from the working folder. */
  public Path path() {
    try {
      return (place == null ? Path.of(text()) : place.file().resolveSibling(text())).normalize();
    } catch (InvalidPathException e) {
      throw fault(Wording.quote(text()) + " is not a valid file name. Mend it.");
    }
  }

  /** The path of a file or folder that must be there. */
  public Path existing() {
    if (text().isEmpty() || !Files.exists(path())) {
      throw fault(
          "there is no file "
              + Wording.quote(text())
              + ". Paths start at the "
              + (place == null ? "working folder." : "folder of the report file."));
    }
    return path();
  }

  /** The items of a list, or else this one value. */
  public List<Yaml> items() {
    return content instanceof Items list
        ? list.items().stream().map(item -> item.named("an item of " + name)).toList()
        : isEmpty() ? List.of() : List.of(this);
  }

  /** The same list, or single value, with each item changed. */
  public Yaml map(UnaryOperator<Yaml> change) {
    return content instanceof Items
        ? of(items().stream().map(change).toList())
        : isEmpty() ? this : change.apply(this);
  }

  /** The members of a mapping, in order. */
  public Map<String, Yaml> members() {
    Map<String, Yaml> members = new LinkedHashMap<>();
    mapping()
        .forEach((key, value) -> members.put(key.text(), value.named(Wording.quote(key.text()))));
    return members;
  }

  /** The member with this key, if the mapping has it. */
  public Optional<Yaml> find(String key) {
    return Optional.ofNullable(mapping().get(of(key)))
        .map(value -> value.named(Wording.quote(key)));
  }

  /** The member with this key, or {@link #NOTHING}. */
  public Yaml get(String key) {
    return find(key).orElse(NOTHING);
  }

  public boolean has(String key) {
    return find(key).isPresent();
  }

  /** Refuses any key but these. */
  public Yaml allowing(List<String> known) {
    for (Yaml key : mapping().keySet()) {
      if (!known.contains(key.text())) {
        throw key.fault(Wording.unknown("key", key.text(), known));
      }
    }
    return this;
  }

  private Map<Yaml, Yaml> mapping() {
    if (content instanceof Members mapping) {
      return mapping.members();
    }
    if (!isEmpty()) {
      throw fault(name + " must hold lines of the form \"key: value\".");
    }
    return Map.of();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Yaml yaml && content.equals(yaml.content);
  }

  @Override
  public int hashCode() {
    return content.hashCode();
  }
}
