package io.github.unflat.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import io.github.unflat.render.kit.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templatemode.TemplateMode;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;
import org.unbescape.html.HtmlEscape;

/**
 * A Thymeleaf fragment that was processed once, with gaps left to fill many times. So the markup
 * stays in templates, while a million cells stream without evaluating a million expressions.
 */
final class Stencil {
  /** Fills a gap with markup. Anything else put in a gap is text, and is escaped. */
  @FunctionalInterface
  interface Markup {
    Markup NONE = () -> {};

    void write() throws IOException;
  }

  /** A formatting character that no text can hold, because all text is made printable first. */
  private static final String MARK = Character.toString(0x2069);

  private static final Pattern INDENTATION = Pattern.compile(">\\s*\\n\\s*<");
  private static final TemplateEngine ENGINE = engine();

  private final String[] parts;
  private final int[] gaps;

  private Stencil(String markup) {
    String[] pieces = markup.split(MARK, -1);
    parts = new String[pieces.length / 2 + 1];
    gaps = new int[pieces.length / 2];
    Arrays.setAll(parts, i -> pieces[2 * i]);
    Arrays.setAll(gaps, i -> Integer.parseInt(pieces[2 * i + 1]));
  }

  private Stencil(String[] parts, int[] gaps) {
    this.parts = parts;
    this.gaps = gaps;
  }

  /**
   * Processes a fragment.
   *
   * @param name {@code template::fragment}, or a whole template
   * @param fixed variables known now; any text in them must be {@link Printable}
   * @param gaps the variables to fill later, in the order in which {@link #fill} takes them
   */
  static Stencil of(String name, Map<String, ?> fixed, String... gaps) {
    Context context = new Context(Locale.ROOT, new HashMap<String, Object>(fixed));
    for (int i = 0; i < gaps.length; i++) {
      context.setVariable(gaps[i], MARK + i + MARK);
    }
    String[] path = name.split("::", 2);
    if (path.length == 1) {
      return new Stencil(ENGINE.process(name + ".html", context));
    }
    String markup = ENGINE.process(path[0] + ".html", Set.of("%" + path[1]), context);
    return new Stencil(INDENTATION.matcher(markup).replaceAll("><"));
  }

  static Stencil of(String name, String... gaps) {
    return of(name, Map.of(), gaps);
  }

  /** Processes a style sheet that is a template. */
  static String css(String name, Map<String, Object> variables) {
    return ENGINE.process(name, new Context(Locale.ROOT, variables)).replaceAll("\\n\\s*\\n", "\n");
  }

  /** A file beside the templates, as it is. */
  static String resource(String name) {
    try {
      return Resources.toString(Resources.getResource(Stencil.class, name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same without its end tag, which HTML implies for rows, cells and list items. */
  Stencil unclosed() {
    String[] shorter = parts.clone();
    shorter[gaps.length] = parts[gaps.length].replaceFirst("</(tr|td|li)>$", "");
    return new Stencil(shorter, gaps);
  }

  void fill(Writer out, Object... values) throws IOException {
    out.write(parts[0]);
    for (int i = 0; i < gaps.length; i++) {
      Object value = values[gaps[i]];
      if (value instanceof Markup markup) {
        markup.write();
      } else {
        out.write(HtmlEscape.escapeHtml4Xml(Printable.of(value.toString())));
      }
      out.write(parts[i + 1]);
    }
  }

  /** Types a lambda, for the arguments of {@link #fill}. */
  static Markup markup(Markup markup) {
    return markup;
  }

  private static TemplateEngine engine() {
    var resolver = new ClassLoaderTemplateResolver(Stencil.class.getClassLoader());
    resolver.setPrefix("io/github/unflat/html/");
    resolver.setCharacterEncoding(UTF_8.name());
    resolver.setTemplateMode(TemplateMode.HTML);
    TemplateEngine engine = new TemplateEngine();
    engine.setTemplateResolver(resolver);
    return engine;
  }
}
