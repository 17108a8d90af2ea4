package io.github.unflat.nest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Small random graphs, and queries over them that use all of SPARQL's patterns. */
final class Generated {
  private static final int NODES = 5;
  private static final int PROPERTIES = 4;

  private final Random random;
  private final List<String> variables = new ArrayList<>();
  private int count;

  Generated(long seed) {
    this.random = new Random(seed);
  }

  /** TriG, in which :p0 is nearly complete and :p3 is sparse. */
  String data(boolean blankNodes) {
    StringBuilder trig = new StringBuilder();
    for (int subject = 0; subject < NODES; subject++) {
      for (int property = 0; property < PROPERTIES; property++) {
        int values = random.nextInt(PROPERTIES + 1) > property ? 1 + random.nextInt(3) : 0;
        for (int i = 0; i < values; i++) {
          String object =
              random.nextInt(8) == 0
                  ? pick(List.of("1", "2", "\"a\"", "\"a\"@en", blankNodes ? "_:b" : "3"))
                  : node();
          String triple = ":n" + subject + " :p" + property + " " + object + " .\n";
          trig.append(triple)
              .append(
                  random.nextBoolean() ? ":g" + random.nextInt(2) + " { " + triple + "}\n" : "");
        }
      }
    }
    return trig.append(blankNodes ? "_:b :p0 :n0, :n1 ; :p1 :n2, :n3 ." : "").toString();
  }

  /** A group pattern. Its variables are then {@link #columns}. */
  String pattern() {
    variables.clear();
    count = 0;
    String root = fresh();
    return "{ " + triple(root) + elements(1 + random.nextInt(4), 0) + "}";
  }

  /** Most of the last pattern's variables, mostly in the order of their introduction. */
  List<String> columns() {
    List<String> columns = new ArrayList<>(variables);
    if (random.nextInt(4) == 0) {
      Collections.shuffle(columns, random);
    }
    columns.subList(1, columns.size()).removeIf(column -> random.nextInt(7) == 0);
    return columns;
  }

  String select(List<String> columns, String pattern) {
    return "SELECT "
        + (random.nextInt(4) == 0 ? "DISTINCT " : "")
        + String.join(" ", columns)
        + " "
        + pattern;
  }

  <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String elements(int size, int depth) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < size; i++) {
      text.append(element(depth));
    }
    return text.toString();
  }

  private String element(int depth) {
    String from = known();
    return switch (random.nextInt(depth > 1 ? 10 : 29)) {
      case 0 -> from + " " + property() + " " + pick(List.of(node(), known())) + " . ";
      case 1 -> "FILTER (" + from + " != " + pick(List.of(node(), known())) + ") ";
      case 10, 11, 12, 13 ->
          "OPTIONAL { " + triple(from) + elements(random.nextInt(3), depth + 1) + "} ";
      case 14, 15 ->
          "{ "
              + triple(from)
              + "} UNION { "
              + triple(from)
              + elements(random.nextInt(2), depth + 1)
              + "} ";
      case 16 ->
          "MINUS { " + from + " " + property() + " " + pick(List.of(node(), known())) + " } ";
      case 17 ->
          "FILTER "
              + pick(List.of("", "NOT "))
              + "EXISTS { "
              + from
              + " "
              + property()
              + " "
              + pick(List.of("[]", known()))
              + " } ";
      case 18 ->
          "BIND ("
              + pick(
                  List.of("STR(" + from + ")", "COALESCE(" + from + ", " + known() + ")", node()))
              + " AS "
              + fresh()
              + ") ";
      case 19 ->
          "VALUES "
              + pick(List.of(from, fresh()))
              + " { "
              + node()
              + " "
              + node()
              + " "
              + pick(List.of(node(), "UNDEF"))
              + " } ";
      case 20 ->
          "{ SELECT "
              + from
              + " (COUNT(*) AS "
              + fresh()
              + ") { "
              + from
              + " "
              + property()
              + " ?inner } GROUP BY "
              + from
              + " } ";
      case 21 -> "GRAPH " + pick(List.of(":g0", fresh())) + " { " + triple(from) + "} ";
      case 22 -> from + " " + property() + " [ " + property() + " " + fresh() + " ] . ";
      case 23 ->
          from + " " + property() + pick(List.of("+", "/:p0", "|:p0")) + " " + fresh() + " . ";
      case 24 -> "FILTER (!BOUND(" + from + ") || " + known() + " != " + node() + ") ";
      case 25 -> fresh() + " " + property() + " " + node() + " . ";
      default -> triple(from);
    };
  }

  private String triple(String from) {
    return random.nextInt(5) == 0
        ? fresh() + " " + property() + " " + from + " . "
        : from + " " + property() + " " + fresh() + " . ";
  }

  private String known() {
    return random.nextBoolean() ? variables.get(0) : pick(variables);
  }

  private String fresh() {
    variables.add("?v" + count++);
    return variables.get(variables.size() - 1);
  }

  private String property() {
    return ":p" + Math.min(random.nextInt(PROPERTIES), random.nextInt(PROPERTIES + 1));
  }

  private String node() {
    return ":n" + random.nextInt(NODES);
  }
}
