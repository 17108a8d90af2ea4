package io.github.unflat.workbench.internal.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.thymeleaf.TemplateEngine;
import org.thymeleaf.context.Context;
import org.thymeleaf.templateresolver.ClassLoaderTemplateResolver;

/** The workbench's Thymeleaf templates, and the files beside them. */
public final class Templates {
  private static final TemplateEngine ENGINE = new TemplateEngine();

  static {
    var resolver = new ClassLoaderTemplateResolver(Templates.class.getClassLoader());
    resolver.setPrefix("io/github/unflat/workbench/templates/");
    resolver.setSuffix(".html");
    resolver.setCharacterEncoding(UTF_8.name());
    ENGINE.setTemplateResolver(resolver);
  }

  private Templates() {}

  public static String page(String name, Map<String, Object> variables) {
    return ENGINE.process(name, new Context(Locale.ROOT, variables));
  }

  public static String fragment(String template, String name, Map<String, Object> variables) {
    return ENGINE.process(template, Set.of("%" + name), new Context(Locale.ROOT, variables));
  }

  public static String resource(String name) {
    try {
      return Resources.toString(
          Resources.getResource(Templates.class, "/io/github/unflat/workbench/" + name), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
