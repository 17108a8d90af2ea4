package io.github.unflat.internal;

import com.google.common.base.CharMatcher;
import io.github.unflat.UnflatException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.jena.sparql.core.Var;

/** The names of columns. */
public final class Variables {
  private static final Pattern COMPANION = Pattern.compile("(.+?)(AltLabel|Label|Description)");

  private Variables() {}

  /** The variable that a user means by a name, with or without its question mark. */
  public static Var named(String name, List<Var> variables) {
    String bare = name.strip().replaceFirst("^[?$]", "");
    return Stream.of(bare, legal(bare))
        .map(Var::alloc)
        .filter(variables::contains)
        .findFirst()
        .orElseThrow(
            () -> new UnflatException(Wording.unknown("variable", bare, Var.varNames(variables))));
  }

  /** A heading as a variable's name: {@code birth year} becomes {@code birth_year}. */
  public static String legal(String heading) {
    return CharMatcher.is('_').trimFrom(heading).isEmpty()
        ? heading
        : heading
            .replaceAll("^[^\\p{L}\\p{M}\\p{N}_]+|[^\\p{L}\\p{M}\\p{N}_]+$", "")
            .replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "_");
  }

  /** {@code ?x} for {@code ?xLabel}, {@code ?xDescription} and {@code ?xAltLabel}. */
  public static Optional<Var> owner(Var companion) {
    Matcher name = COMPANION.matcher(companion.getVarName());
    return name.matches() ? Optional.of(Var.alloc(name.group(1))) : Optional.empty();
  }

  /** The variables that belong to {@code ?x}. */
  public static List<Var> companions(Var variable) {
    return Stream.of("Label", "Description", "AltLabel")
        .map(suffix -> Var.alloc(variable.getVarName() + suffix))
        .toList();
  }

  /** {@code ?xLabel} for {@code ?x}. */
  public static Var label(Var variable) {
    return Var.alloc(variable.getVarName() + "Label");
  }
}
