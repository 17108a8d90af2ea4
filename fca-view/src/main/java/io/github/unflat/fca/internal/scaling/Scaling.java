package io.github.unflat.fca.internal.scaling;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Wording;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;

/** The attributes of one column under a scale, and which of them each of its values gives. */
public final class Scaling {
  /** Which thresholds become attributes, or else how many bins; with neither, each value is one. */
  public record Method(boolean atLeast, boolean atMost, int bins, boolean equallyFull) {
    public static final Method NOMINAL = thresholds(false, false);

    public static Method thresholds(boolean atLeast, boolean atMost) {
      return new Method(atLeast, atMost, 0, false);
    }

    public static Method equalWidths(int bins) {
      return new Method(false, false, bins, false);
    }

    public static Method quantiles(int bins) {
      return new Method(false, false, bins, true);
    }

    boolean isNominal() {
      return !atLeast && !atMost && bins == 0;
    }
  }

  /**
   * An attribute.
   *
   * @param name as programs see it: different from every other
   * @param value as people see it
   */
  public record Attribute(String name, Value value) {}

  /** Positions in the attributes. An ordinal scale gives a value a whole run of them. */
  public record Run(int from, int to) {}

  private final String variable;
  private final List<Attribute> attributes = new ArrayList<>();
  private final ListMultimap<Node, Run> runs = ArrayListMultimap.create();
  private final List<Note> notes = new ArrayList<>();

  /** The values are all that the column has, in order. */
  public Scaling(String variable, Map<Node, Value> values, Method scale) {
    this.variable = variable;
    Map<Node, Magnitude> magnitudes = scale.isNominal() ? Map.of() : magnitudes(values);
    if (!magnitudes.isEmpty()) {
      TreeSet<Magnitude> sorted = new TreeSet<>(Comparator.comparing(Magnitude::amount));
      magnitudes.values().forEach(sorted::add);
      if (scale.bins > 0) {
        List<Magnitude> bounds =
            scale.equallyFull
                ? Bounds.ofQuantiles(List.copyOf(sorted), scale.bins)
                : Bounds.ofEqualWidths(sorted.first(), sorted.last(), scale.bins);
        bin(magnitudes, sorted.first(), sorted.last(), bounds);
      } else {
        order(magnitudes, List.copyOf(sorted), scale);
      }
    }
    values.forEach(
        (term, value) -> {
          if (!magnitudes.containsKey(term)) {
            runs.put(term, new Run(attributes.size(), attributes.size() + 1));
            Value.Kind kind = term.isLiteral() ? Value.Kind.TEXT : value.kind();
            attributes.add(
                new Attribute(
                    variable + "=" + uniqueName(value),
                    new Value(variable + "=" + value.text(), kind, term, value.qualifier())));
          }
        });
  }

  /** A value's text, with its term if another value has the same text. */
  public static String uniqueName(Value value) {
    return value.qualifier().isEmpty()
        ? value.text()
        : value.text() + " (" + NodeFmtLib.strNT(value.term()) + ")";
  }

  public List<Attribute> attributes() {
    return attributes;
  }

  public List<Run> runsOf(Node value) {
    return runs.get(value);
  }

  public List<Note> notes() {
    return notes;
  }

  /** The numbers among the values, or the dates if there are more of those. */
  private Map<Node, Magnitude> magnitudes(Map<Node, Value> values) {
    Map<Node, Magnitude> all = new LinkedHashMap<>();
    values.keySet().forEach(term -> Magnitude.of(term).ifPresent(one -> all.put(term, one)));
    boolean moments = all.values().stream().filter(Magnitude::isMoment).count() * 2 > all.size();
    all.values().removeIf(one -> one.isMoment() != moments);
    if (all.size() < values.size()) {
      String example =
          Wording.quote(
              values.values().stream()
                  .filter(one -> !all.containsKey(one.term()))
                  .findFirst()
                  .orElseThrow()
                  .text());
      if (all.isEmpty()) {
        throw new UnflatException(
            "?%s holds no numbers or ISO dates, but values such as %s, so only the nominal scale fits it."
                .formatted(variable, example));
      }
      notes.add(
          Note.warning(
              "?%s has %s off its scale, such as %s. Each is an attribute of its own."
                  .formatted(
                      variable, Wording.count(values.size() - all.size(), "value"), example)));
    }
    return all;
  }

  private void order(Map<Node, Magnitude> magnitudes, List<Magnitude> steps, Method scale) {
    for (boolean upwards : List.of(true, false)) {
      if (upwards ? scale.atLeast : scale.atMost) {
        int start = attributes.size();
        steps.forEach(step -> add((upwards ? ">=" : "<=") + step.text()));
        magnitudes.forEach(
            (term, magnitude) -> {
              int at =
                  start
                      + Collections.binarySearch(
                          steps, magnitude, Comparator.comparing(Magnitude::amount));
              runs.put(term, upwards ? new Run(start, at + 1) : new Run(at, attributes.size()));
            });
      }
    }
  }

  /** A bin that no value falls in is no attribute. */
  private void bin(
      Map<Node, Magnitude> magnitudes, Magnitude low, Magnitude high, List<Magnitude> bounds) {
    TreeMap<BigDecimal, Magnitude> starts = new TreeMap<>(Map.of(low.amount(), low));
    bounds.forEach(bound -> starts.putIfAbsent(bound.amount(), bound));
    Map<BigDecimal, List<Node>> members = new TreeMap<>();
    magnitudes.forEach(
        (term, one) ->
            members
                .computeIfAbsent(starts.floorKey(one.amount()), start -> new ArrayList<>())
                .add(term));
    members.forEach(
        (start, terms) -> {
          Map.Entry<BigDecimal, Magnitude> next = starts.higherEntry(start);
          terms.forEach(term -> runs.put(term, new Run(attributes.size(), attributes.size() + 1)));
          add(
              "=["
                  + requireNonNull(starts.get(start)).text()
                  + ","
                  + (next == null ? high.text() + "]" : next.getValue().text() + ")"));
        });
  }

  private void add(String condition) {
    attributes.add(new Attribute(variable + condition, Value.text(variable + condition)));
  }
}
