package io.github.unflat.report.internal.yaml;

import io.github.unflat.UnflatException;
import io.github.unflat.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.common.Anchor;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.Parser;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Reads YAML event by event, so that a file is refused as soon as it passes a limit. */
public final class YamlReader {
  /** A report is five levels deep, and the scanner's time grows with the square of the depth. */
  private static final int DEEPEST = 50;

  /** Aliases of aliases can make a short file stand for billions of values. */
  private static final int MOST_VALUES = 1_000_000;

  private record Anchored(Yaml value, long values) {}

  private final Path file;
  private final InvisibleCharacters invisible;
  private final Parser events;
  private final Map<Anchor, Anchored> anchors = new HashMap<>();
  private long values;

  private YamlReader(Path file, String text) {
    this.file = file;
    invisible = new InvisibleCharacters(text);
    LoadSettings settings = LoadSettings.builder().build();
    events = new ParserImpl(settings, new StreamReader(settings, text));
  }

  /** The one document of a file; empty if it has only comments. */
  public static Optional<Yaml> read(Path file, String text) {
    YamlReader reader = new YamlReader(file, text.startsWith("\uFEFF") ? text.substring(1) : text);
    try {
      return reader.document();
    } catch (YamlEngineException e) {
      throw reader.malformed(e);
    }
  }

  private Optional<Yaml> document() {
    events.next();
    if (events.next().getEventId() == Event.ID.StreamEnd) {
      return Optional.empty();
    }
    Yaml root = value(0, "the file", true);
    events.next();
    Event after = events.next();
    if (after.getEventId() != Event.ID.StreamEnd) {
      throw place(after).fault("a second YAML document starts here. Keep one report in a file.");
    }
    return Optional.of(root);
  }

  private Yaml value(int depth, String name, boolean trims) {
    Event event = events.next();
    if (depth > DEEPEST) {
      throw place(event)
          .fault("lists and mappings nest more than " + DEEPEST + " deep. Check the brackets.");
    }
    if (event instanceof AliasEvent alias) {
      return aliased(alias);
    }
    long before = values++;
    Yaml.Content content =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, trims)
            : event.getEventId() == Event.ID.SequenceStart ? items(depth) : members(depth);
    Yaml value = new Yaml(content, place(event), name);
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor, new Anchored(value, values - before)));
    return value;
  }

  private Yaml aliased(AliasEvent alias) {
    Anchored anchored = anchors.get(alias.getAlias());
    if (anchored == null) {
      throw place(alias)
          .fault(
              "no value above has the anchor "
                  + Wording.quote(alias.getAlias().getValue())
                  + ". Quote text that starts with a star.");
    }
    values += anchored.values();
    if (values > MOST_VALUES) {
      throw place(alias)
          .fault(
              "the aliases stand for more than "
                  + Wording.count(MOST_VALUES, "value")
                  + ". Use fewer.");
    }
    return anchored.value();
  }

  private static Yaml.Content scalar(ScalarEvent scalar, boolean trims) {
    if (!scalar.isPlain()) {
      return new Yaml.Text(scalar.getValue());
    }
    String text = trims ? InvisibleCharacters.trim(scalar.getValue()) : scalar.getValue();
    return text.isEmpty() ? new Yaml.Nothing() : new Yaml.Text(text);
  }

  private Yaml.Content items(int depth) {
    List<Yaml> items = new ArrayList<>();
    while (!events.checkEvent(Event.ID.SequenceEnd)) {
      items.add(value(depth + 1, "an item", true));
    }
    events.next();
    return new Yaml.Items(items);
  }

  private Yaml.Content members(int depth) {
    Map<Yaml, Yaml> members = new LinkedHashMap<>();
    while (!events.checkEvent(Event.ID.MappingEnd)) {
      // What stands before a key may be meant as its indentation, so it is named and not dropped.
      Yaml key = value(depth + 1, "a key", false);
      if (members.put(key, value(depth + 1, "the value", true)) != null) {
        throw key.fault(Wording.quote(key.text()) + " is given twice. Remove one.");
      }
    }
    events.next();
    return new Yaml.Members(members);
  }

  private Place place(Event event) {
    Mark start = event.getStartMark().orElseThrow();
    int line = start.getLine() + 1;
    return new Place(
        file,
        line,
        start.getColumn() + 1,
        invisible.within(line, event.getEndMark().orElse(start).getLine() + 1));
  }

  private UnflatException malformed(YamlEngineException failure) {
    MarkedYamlEngineException marked =
        failure instanceof MarkedYamlEngineException known ? known : null;
    Optional<Mark> mark = marked == null ? Optional.empty() : marked.getProblemMark();
    int line = mark.map(Mark::getLine).orElse(-1) + 1;
    String problem =
        Wording.trim(
            String.valueOf(marked == null ? failure.getMessage() : marked.getProblem()), 160);
    // The parser stumbles some way after the character that misled it.
    String hint = invisible.within(1, line == 0 ? Integer.MAX_VALUE : line);
    return new Place(file, line, mark.map(Mark::getColumn).orElse(-1) + 1, hint)
        .fault(
            "not valid YAML: "
                + problem.replaceFirst("\\.$", "")
                + ". Check the indentation, and quote text that holds a colon.");
  }
}
