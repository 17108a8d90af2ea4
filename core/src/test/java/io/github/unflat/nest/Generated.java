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
  private final boolean wide;
  private int count;

  /** The patterns that people commonly write. */
  Generated(long seed) {
    this(seed, false);
  }

  private Generated(long seed, boolean wide) {
    this.random = new Random(seed);
    this.wide = wide;
  }

  /** All that Jena parses, over data with triple terms and with numbers that are equal in value. */
  static Generated wide(long seed) {
    return new Generated(seed, true);
  }

  /** TriG, in which :p0 is nearly complete and :p3 is sparse. */
  String data(boolean blankNodes) {
    StringBuilder trig = new StringBuilder();
    for (int subject = 0; subject < NODES; subject++) {
      for (int property = 0; property < PROPERTIES; property++) {
        int values = random.nextInt(PROPERTIES + 1) > property ? 1 + random.nextInt(3) : 0;
        for (int i = 0; i < values; i++) {
          String object =
              wide && random.nextInt(5) == 0
                  ? oddTerm()
                  : random.nextInt(8) == 0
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
    if (wide && depth < 3 && random.nextInt(3) == 0) {
      return rareElement(from, depth + 1);
    }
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

  /** A VALUES for the end of the last pattern's query, or mostly nothing. */
  String trailingValues() {
    return random.nextInt(8) > 0
        ? ""
        : " VALUES %s { %s %s }".formatted(known(), node(), pick(List.of(node(), "UNDEF")));
  }

  private String rareElement(String from, int depth) {
    return switch (random.nextInt(22)) {
      case 0, 1, 2 -> "%s %s %s . ".formatted(from, path(), end());
      case 3 -> "%s %s %s . ".formatted(pick(List.of(node(), ":absent")), path(), from);
      case 4, 5 -> "{ " + triple(from) + elements(1 + random.nextInt(2), depth) + "} ";
      case 6 -> "OPTIONAL { " + elements(1 + random.nextInt(2), depth) + "} ";
      case 7, 8, 9 -> subquery(from);
      case 10, 11, 12 -> "FILTER (" + test(from) + ") ";
      case 13 -> "MINUS { " + triple(from) + elements(random.nextInt(2), depth) + "} ";
      case 14 -> "GRAPH %s { %s} ".formatted(graph(), elements(1 + random.nextInt(2), depth));
      case 15 ->
          "VALUES (%s %s) { (%s %s) (UNDEF 1) (:absent UNDEF) } "
              .formatted(from, fresh(), node(), node());
      case 16 -> "%s %s %s . ".formatted(from, fresh(), end());
      case 17 ->
          pick(List.of(
                  "%s %s <<( %s :p0 %s )>> . ",
                  "%s %s <<( _:in%5$d :p0 %4$s )>> . _:in%5$d :p1 %3$s . "))
              .formatted(from, property(), fresh(), fresh(), count);
      case 18 ->
          "%s :p0 ?in%d . ?in%2$d <http://jena.apache.org/ARQ/property#splitIRI> (%s %s) . "
              .formatted(pick(List.of(from, node())), count, fresh(), fresh());
      case 19 ->
          "LATERAL { SELECT %s %s { %1$s %s %2$s } ORDER BY %2$s %1$s LIMIT 1 } "
              .formatted(from, fresh(), property());
      case 20 ->
          "BIND (%s AS %s) ".formatted(pick(List.of(from + " + 1", from, test(from))), fresh());
      default ->
          "FILTER %sEXISTS { %s %s ?in%d %s } "
              .formatted(
                  pick(List.of("", "NOT ")),
                  from,
                  path(),
                  count,
                  pick(
                      List.of(
                          "FILTER (?in%d != %s)".formatted(count, known()),
                          "FILTER NOT EXISTS { ?in%d :p1 %s }".formatted(count, known()))));
    };
  }

  private String subquery(String from) {
    String inner = "{ %s %s ?inner }".formatted(from, property());
    return pick(List.of(
            "{ SELECT %1$s (?inner AS %2$s) %3$s ORDER BY ?inner %1$s LIMIT 3 } ",
            "{ SELECT DISTINCT %1$s (isIRI(?inner) AS %2$s) %3$s } ",
            "{ SELECT %1$s (?inner + 1 AS %2$s) %3$s } ",
            "{ SELECT (COUNT(*) AS %2$s) %3$s } ",
            "{ SELECT %1$s (MAX(?inner) AS %2$s) %3$s GROUP BY %1$s HAVING (COUNT(*) > 1) } ",
            "{ SELECT %1$s %2$s { %2$s :p0 ?inner OPTIONAL { ?inner :p1 %1$s } } } "))
        .formatted(from, fresh(), inner);
  }

  private String test(String from) {
    return pick(List.of(
            "%1$s = %3$s",
            "%1$s = %2$s",
            "%1$s = 1",
            "sameTerm(%1$s, %2$s)",
            "%1$s = %3$s || %2$s = %4$s",
            "%1$s = %3$s || %1$s = %4$s",
            "%1$s = %3$s || isIRI(%1$s)",
            "%1$s IN (%3$s, %4$s, 1)",
            "%1$s NOT IN (%3$s, %2$s)",
            "BOUND(%1$s) && isIRI(%2$s)",
            "!BOUND(%1$s)",
            "isIRI(%1$s)"))
        .formatted(from, known(), node(), node());
  }

  private String path() {
    return pick(List.of(
            "%s*",
            "%s?",
            "^%s",
            "!%s",
            "(%s|%s)",
            "(%s|^%s)+",
            "%s/%s*",
            "%s?/%s*",
            "%s{1,2}",
            "!(^%s|%s)"))
        .formatted(property(), property());
  }

  private String end() {
    return random.nextInt(3) > 0 ? fresh() : pick(List.of(known(), known(), node(), "1", "[]"));
  }

  private String graph() {
    return random.nextBoolean() ? ":g0" : fresh();
  }

  private String oddTerm() {
    return pick(
        List.of("1", "1.0", "01", "2.50", "true", "<<( %s :p0 %s )>>".formatted(node(), node())));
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
