package io.github.unflat.report.internal.yaml;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.DumpSettings;
import org.snakeyaml.engine.v2.api.StreamDataWriter;
import org.snakeyaml.engine.v2.common.FlowStyle;
import org.snakeyaml.engine.v2.common.ScalarStyle;
import org.snakeyaml.engine.v2.emitter.Emitter;
import org.snakeyaml.engine.v2.events.DocumentEndEvent;
import org.snakeyaml.engine.v2.events.DocumentStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.ImplicitTuple;
import org.snakeyaml.engine.v2.events.MappingEndEvent;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.events.SequenceEndEvent;
import org.snakeyaml.engine.v2.events.SequenceStartEvent;
import org.snakeyaml.engine.v2.events.StreamEndEvent;
import org.snakeyaml.engine.v2.events.StreamStartEvent;

/** Writes YAML as a person would: in blocks, with quotes only where they are needed. */
public final class YamlWriter {
  private static final DumpSettings SETTINGS =
      DumpSettings.builder()
          .setIndicatorIndent(2)
          .setIndentWithIndicator(true)
          .setSplitLines(false)
          .build();

  private final List<Event> events = new ArrayList<>();

  private YamlWriter() {}

  public static String write(Yaml root) {
    YamlWriter writer = new YamlWriter();
    writer.events.add(new StreamStartEvent());
    writer.events.add(new DocumentStartEvent(false, Optional.empty(), Map.of()));
    writer.add(root);
    writer.events.add(new DocumentEndEvent(false));
    writer.events.add(new StreamEndEvent());
    Text text = new Text();
    writer.events.forEach(new Emitter(SETTINGS, text)::emit);
    return text.toString();
  }

  private static final class Text extends StringWriter implements StreamDataWriter {}

  private void add(Yaml value) {
    if (value.content() instanceof Yaml.Members mapping) {
      events.add(new MappingStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      mapping
          .members()
          .forEach(
              (key, member) -> {
                add(key);
                add(member);
              });
      events.add(new MappingEndEvent());
    } else if (value.content() instanceof Yaml.Items list) {
      events.add(new SequenceStartEvent(Optional.empty(), Optional.empty(), true, FlowStyle.BLOCK));
      list.items().forEach(this::add);
      events.add(new SequenceEndEvent());
    } else {
      events.add(
          new ScalarEvent(
              Optional.empty(),
              Optional.empty(),
              new ImplicitTuple(true, true),
              value.text(),
              value.isEmpty() ? ScalarStyle.PLAIN : style(value.text())));
    }
  }

  /** The emitter itself turns to quotes where the style asked for cannot hold the text. */
  private static ScalarStyle style(String text) {
    boolean hides = !new InvisibleCharacters(text).within(1, Integer.MAX_VALUE).isEmpty();
    if (text.isBlank() || hides || text.contains("\r")) {
      return ScalarStyle.DOUBLE_QUOTED;
    }
    return text.contains("\n") ? ScalarStyle.LITERAL : ScalarStyle.PLAIN;
  }
}
