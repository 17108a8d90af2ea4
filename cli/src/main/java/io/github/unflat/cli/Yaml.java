package io.github.unflat.cli;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;

/**
 * A value in a YAML file that knows its place. Scalars stay text, so {@code NO} and {@code 007} are
 * what they say.
 */
final class Yaml {
  private final Path file;
  private final String name;
  private final Node node;

  private Yaml(Path file, String name, Node node) {
    this.file = file;
    this.name = name;
    this.node = node;
  }

  static Yaml parse(Path file, String text) {
    try {
      return new Yaml(
          file,
          "the file",
          new Compose(LoadSettings.builder().build())
              .composeString(text)
              .orElseThrow(
                  () ->
                      UnflatException.at(
                          file.toString(),
                          0,
                          0,
                          "the file is empty. Start it with \"version: 1\".")));
    } catch (YamlEngineException e) {
      MarkedYamlEngineException marked =
          e instanceof MarkedYamlEngineException known ? known : null;
      throw at(
          file,
          marked == null ? Optional.empty() : marked.getProblemMark(),
          "not valid YAML: "
              + Wording.trim(
                      String.valueOf(marked == null ? e.getMessage() : marked.getProblem()), 160)
                  .replaceFirst("\\.$", "")
              + ". Check the indentation, and quote text that holds a colon.");
    }
  }

  private static UnflatException at(Path file, Optional<Mark> mark, String message) {
    return UnflatException.at(
        file.toString(),
        mark.map(Mark::getLine).orElse(-1) + 1L,
        mark.map(Mark::getColumn).orElse(-1) + 1L,
        message);
  }

  UnflatException fault(String message) {
    return at(file, node.getStartMark(), message);
  }

  /** Does some work, and puts this place before the message of its failure. */
  <T> T blame(Supplier<T> work) {
    try {
      return work.get();
    } catch (UnflatException e) {
      throw fault(String.valueOf(e.getMessage()));
    }
  }

  /** Whether nothing follows the colon. */
  boolean isEmpty() {
    return node instanceof ScalarNode scalar && scalar.isPlain() && scalar.getValue().isEmpty();
  }

  String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw fault(
          name + " must be text. Put it in quotes if it starts with a bracket or holds a colon.");
    }
    return scalar.getValue();
  }

  /** A path, taken from the folder of the file. */
  Path path() {
    try {
      return file.resolveSibling(text()).normalize();
    } catch (InvalidPathException e) {
      throw fault(Wording.quote(text()) + " is not a valid file name. Mend it.");
    }
  }

  Path file() {
    return file;
  }

  Path existing() {
    if (text().isEmpty() || !Files.exists(path())) {
      throw fault(
          "there is no file "
              + Wording.quote(text())
              + ". Paths start at the folder of the report file.");
    }
    return path();
  }

  /** The items of a list, or else this one value. */
  List<Yaml> items() {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(item -> new Yaml(file, "an item of " + name, item)).toList()
        : isEmpty() ? List.of() : List.of(this);
  }

  /** The members of a mapping, whose keys must be among those known, if any are. */
  Map<String, Yaml> members(List<String> known) {
    Map<String, Yaml> members = new LinkedHashMap<>();
    if (isEmpty()) {
      return members;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw fault(name + " must hold lines of the form \"key: value\".");
    }
    for (NodeTuple member : mapping.getValue()) {
      Yaml key = new Yaml(file, "a key", member.getKeyNode());
      if (!known.isEmpty() && !known.contains(key.text())) {
        throw key.fault(Wording.unknown("key", key.text(), known));
      }
      if (members.put(key.text(), new Yaml(file, Wording.quote(key.text()), member.getValueNode()))
          != null) {
        throw key.fault(Wording.quote(key.text()) + " is given twice. Remove one.");
      }
    }
    return members;
  }
}
