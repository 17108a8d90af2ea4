package io.github.unflat.report.internal.plan;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.ImmutableMap;
import io.github.unflat.UsageException;
import io.github.unflat.document.Value;
import io.github.unflat.internal.Variables;
import io.github.unflat.internal.Wording;
import io.github.unflat.query.Prefixes;
import io.github.unflat.query.SelectQuery;
import io.github.unflat.report.internal.yaml.Yaml;
import io.github.unflat.results.internal.Terms;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;

/** The parameters of a report, with the values of the file and those given for one run. */
final class ReportParameters {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^}]+)}");

  private final Map<String, String> values = new LinkedHashMap<>();

  ReportParameters(Map<String, Yaml> declared, Map<String, String> given) {
    declared.forEach(
        (name, value) -> {
          if (!Variables.legal(name).equals(name) || name.isEmpty()) {
            throw value.fault(
                Wording.quote(name)
                    + " is not a variable's name. Use letters, digits and underscores.");
          }
          if (!value.isEmpty()) {
            values.put(name, value.text());
          }
        });
    for (Map.Entry<String, String> parameter : given.entrySet()) {
      String name = parameter.getKey().replaceFirst("^[?$]", "");
      if (!declared.containsKey(name)) {
        throw new UsageException(
            Wording.unknown("parameter", name, declared.keySet())
                + " A report declares its own under \"parameters:\".");
      }
      values.put(name, parameter.getValue());
    }
    declared.forEach(
        (name, value) -> {
          if (!values.containsKey(name)) {
            throw value.fault(
                "the parameter " + name + " has no value. Pass --param " + name + "=VALUE.");
          }
        });
  }

  /** Binds each parameter that the query mentions, with the query's prefixes and the others. */
  SelectQuery bind(SelectQuery query, Map<String, String> others, Yaml place) {
    Map<String, String> prefixes = new HashMap<>(others);
    prefixes.putAll(query.prefixes());
    return values.isEmpty()
        ? query
        : place.blame(
            () ->
                query.bind(
                    values.keySet().stream()
                        .collect(
                            ImmutableMap.toImmutableMap(
                                Var::alloc,
                                name -> term(requireNonNull(values.get(name)), prefixes)))));
  }

  /** Prose with each <code>${name}</code> replaced by what people call the value. */
  String fill(String text) {
    return PLACEHOLDER
        .matcher(text)
        .replaceAll(
            found -> {
              String value = values.get(found.group(1));
              // Prose has no prefixes, so any prefix is dropped like a namespace.
              String shown =
                  value == null
                      ? found.group()
                      : Value.of(
                              term(
                                  value.replaceFirst(
                                      "^[\\w-]*:(?=[^\\s/:]+$)(?!\\d+$)", "http://prefix/"),
                                  Map.of()))
                          .text();
              return Matcher.quoteReplacement(shown);
            });
  }

  private static Node term(String text, Map<String, String> prefixes) {
    String expanded = text.matches("[^\\s<\"']+") ? Prefixes.expand(text, prefixes) : text;
    Node term = expanded.equals(text) ? Terms.typed(text) : NodeFactory.createURI(expanded);
    return term == null || term.isBlank() ? NodeFactory.createLiteralString(text) : term;
  }
}
