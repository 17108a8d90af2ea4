package io.github.unflat.fca.internal.view;

import static io.github.unflat.fca.LatticeView.ALGORITHM;
import static io.github.unflat.fca.LatticeView.CONTEXT;
import static io.github.unflat.fca.LatticeView.HAVING;
import static io.github.unflat.fca.LatticeView.LIMIT;
import static io.github.unflat.fca.LatticeView.LIMIT_EACH;
import static io.github.unflat.fca.LatticeView.MAX_CONCEPTS;
import static io.github.unflat.fca.LatticeView.MIN_CONFIDENCE;
import static io.github.unflat.fca.LatticeView.MIN_STABILITY;
import static io.github.unflat.fca.LatticeView.MIN_SUPPORT;
import static io.github.unflat.fca.LatticeView.NO_IMPLICATIONS;
import static io.github.unflat.fca.LatticeView.SCALE;
import static io.github.unflat.fca.LatticeView.TOP;
import static io.github.unflat.fca.LatticeView.VIEW_BY;

import io.github.unflat.UsageException;
import io.github.unflat.fca.Scale;
import io.github.unflat.fca.Search;
import io.github.unflat.fca.ViewBy;
import io.github.unflat.internal.Wording;
import io.github.unflat.option.Option;
import io.github.unflat.option.Options;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The options of the lattice view, and what their values mean. */
public record LatticeOptions(Options given) {
  private static final int SHOWN = 5_000;
  private static final int SHOWN_IN_A_CELL = 20;
  private static final int MANY_CONCEPTS = 1_000;

  /** Not declared, since it is the front end's own, and holds for all the files that it reads. */
  public static final Option ENCODING =
      Option.text("encoding", "NAME", "The encoding of the context.");

  public static final List<Option> ALL =
      List.of(
          VIEW_BY,
          CONTEXT,
          SCALE,
          HAVING,
          MIN_SUPPORT,
          MIN_CONFIDENCE,
          MIN_STABILITY,
          TOP,
          NO_IMPLICATIONS,
          MAX_CONCEPTS,
          ALGORITHM,
          LIMIT,
          LIMIT_EACH);

  private static final Pattern SHARE =
      Pattern.compile("(\\d{1,3}(\\.\\d{0,20})?|\\.\\d{1,20}) ?(%?)");

  /** Refuses bad values before any work is done. */
  public LatticeOptions checked() {
    viewBy();
    search(0);
    minStability();
    minConfidence();
    return this;
  }

  public ViewBy viewBy() {
    ViewBy viewBy = given.text(VIEW_BY).map(ViewBy::variable).orElse(ViewBy.automatic());
    for (String scale : given.all(SCALE)) {
      if (scale.strip().equalsIgnoreCase("auto")) {
        viewBy = viewBy.scaleAutomatically();
        continue;
      }
      int equals = scale.lastIndexOf('=');
      if (equals < 1) {
        throw refusal(SCALE, "auto, or a column and a scale, as in year=ordinal", scale);
      }
      viewBy = viewBy.scale(scale.substring(0, equals), scaleNamed(scale.substring(equals + 1)));
    }
    return viewBy;
  }

  Search search(int objects) {
    return new Search(
        minSupport(objects),
        given.count(MAX_CONCEPTS).orElse(Search.DEFAULT_LIMIT),
        Search.Algorithm.values()[ALGORITHM.choices().indexOf(given.choice(ALGORITHM))]);
  }

  private int minSupport(int objects) {
    String text = given.text(MIN_SUPPORT).orElse("0").strip();
    if (text.matches("\\d{1,9}")) {
      return Integer.parseInt(text);
    }
    return share(text)
        .filter(share -> text.endsWith("%"))
        .orElseThrow(
            () -> refusal(MIN_SUPPORT, "a number of objects, or a share such as 10%", text))
        .multiply(BigDecimal.valueOf(objects))
        .setScale(0, RoundingMode.CEILING)
        .intValueExact();
  }

  Optional<BigDecimal> minStability() {
    return given
        .text(MIN_STABILITY)
        .map(
            text ->
                share(text.strip())
                    .orElseThrow(() -> refusal(MIN_STABILITY, "a number from 0 to 1", text)));
  }

  Optional<BigDecimal> minConfidence() {
    return given
        .text(MIN_CONFIDENCE)
        .map(
            text ->
                share(text.strip())
                    .orElseThrow(
                        () ->
                            refusal(
                                MIN_CONFIDENCE,
                                "a number from 0 to 1, or a share such as 90%",
                                text)));
  }

  int limit() {
    return given.count(LIMIT).orElse(SHOWN);
  }

  /** Lists are most of a large page, so they are shorter there. */
  int limitEach(int concepts) {
    return given
        .count(LIMIT_EACH)
        .orElse(concepts > MANY_CONCEPTS ? SHOWN_IN_A_CELL / 2 : SHOWN_IN_A_CELL);
  }

  boolean wantsImplications() {
    return !given.flag(NO_IMPLICATIONS);
  }

  private static Optional<BigDecimal> share(String text) {
    Matcher parts = SHARE.matcher(text);
    return parts.matches()
        ? Optional.of(
                new BigDecimal(parts.group(1)).movePointLeft(parts.group(3).isEmpty() ? 0 : 2))
            .filter(share -> share.compareTo(BigDecimal.ONE) <= 0)
        : Optional.empty();
  }

  private static UsageException refusal(Option option, String expected, String value) {
    return new UsageException(
        "--" + option.name() + " takes " + expected + ", not " + Wording.quote(value) + ".");
  }

  private static Scale scaleNamed(String text) {
    String name = text.strip().toLowerCase(Locale.ROOT);
    if (name.matches("bins:\\d{1,9}")) {
      return Scale.bins(Integer.parseInt(name.substring("bins:".length())));
    }
    if (name.matches("quantiles:\\d{1,9}")) {
      return Scale.quantiles(Integer.parseInt(name.substring("quantiles:".length())));
    }
    return switch (name) {
      case "nominal" -> Scale.NOMINAL;
      case "ordinal" -> Scale.ORDINAL;
      case "ordinal-down" -> Scale.ORDINAL_DOWN;
      case "interordinal" -> Scale.INTERORDINAL;
      default ->
          throw new UsageException(
              Wording.unknown(
                  "scale",
                  text,
                  List.of(
                      "nominal",
                      "ordinal",
                      "ordinal-down",
                      "interordinal",
                      "bins:N",
                      "quantiles:N")));
    };
  }
}
