package io.github.unflat.markdown;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.document.Change;
import io.github.unflat.document.Value;
import io.github.unflat.render.kit.LineWriter;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;

/** Writes values as reference links, whose addresses stand once, at the end of the document. */
final class Links {
  private static final int LABELS = 36 * 36 * 36 * 36 * 36;
  // GitHub stops resolving references once their addresses are longer than this and the document.
  private static final int FREE_EXPANSION = 100_000;

  private final boolean enabled;
  private final Map<String, String> labels = new LinkedHashMap<>();
  private final Set<String> taken = new HashSet<>();
  private long written;
  private long expanded;

  Links(boolean enabled) {
    this.enabled = enabled;
  }

  /** A value's text, linked if it has an address. */
  String value(Value value) {
    String text = colour(value) + Inline.text(value.fullText());
    String shown =
        value
            .link()
            .filter(link -> enabled)
            .map(link -> "[" + text + "]" + target(Inline.destination(link)))
            .orElse(text);
    // At least a bar or a bullet and a space stand beside it.
    written += shown.length() + 2;
    return shown;
  }

  /** Markdown has no colours but those of emoji. One for each row of a difference is enough. */
  private static String colour(Value value) {
    return value.change() == Change.NONE || !value.equals(value.change().status())
        ? ""
        : value.change() == Change.ADDED ? "🟢 " : value.change() == Change.REMOVED ? "🔴 " : "🟡 ";
  }

  private String target(String address) {
    int size = address.getBytes(UTF_8).length;
    String label = labels.get(address);
    if (label == null) {
      label = newLabel(address);
      labels.put(address, label);
      written += label.length() + size + "[]: \n".length();
    }
    if (expanded + size > Math.max(FREE_EXPANSION, written)) {
      return "(" + address + ")";
    }
    expanded += size;
    return "[" + label + "]";
  }

  /** Counted labels would clash, and link wrongly, where two tables are pasted into one text. */
  private String newLabel(String address) {
    int number = Math.floorMod(address.hashCode() * 0x9E3779B1, LABELS);
    while (!taken.add(Integer.toString(number, 36))) {
      number++;
    }
    return Integer.toString(number, 36);
  }

  void writeAddresses(LineWriter lines) {
    if (!labels.isEmpty()) {
      lines.gap();
      labels.forEach((address, label) -> lines.add("[" + label + "]: " + address));
    }
  }
}
