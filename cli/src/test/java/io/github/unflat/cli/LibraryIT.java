package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Builds the projects in {@code examples/library} against the modules, in a repository of their
 * own.
 */
class LibraryIT {
  private static final String VERSION = System.getProperty("unflat.version");
  private static final Map<String, String> MODULES =
      Map.ofEntries(
          Map.entry("core", "core"),
          Map.entry("renderers/html", "html"),
          Map.entry("renderers/xlsx", "xlsx"),
          Map.entry("renderers/markdown", "markdown"),
          Map.entry("renderers/text", "text"),
          Map.entry("fca-view", "fca"),
          Map.entry("tabulator-model", "tabulator"),
          Map.entry("plot-view", "plot"),
          Map.entry("compare-view", "compare"),
          Map.entry("diff-view", "diff"),
          Map.entry("query-builder", "builder"),
          Map.entry("report", "report"),
          Map.entry("workbench", "workbench"));

  private static final Map<String, String> BUILT = new HashMap<>();

  @TempDir private static Path folder;
  private static Shell shell;

  private static String artifact(String module) {
    return "unflat-" + module.replace("renderers/", "renderer-");
  }

  private static Path built(String module, String ending) {
    return Prerequisites.root()
        .resolve(module)
        .resolve("target")
        .resolve(artifact(module) + "-" + VERSION + ending);
  }

  private static void install(String artifact, Path file, String ending) throws IOException {
    Path place =
        Files.createDirectories(
            folder.resolve("repository/io/github/unflat").resolve(artifact).resolve(VERSION));
    Files.copy(file, place.resolve(artifact + "-" + VERSION + ending));
  }

  @BeforeAll
  static void installModules() throws IOException {
    Prerequisites.program("mvn");
    shell = new Shell(folder);
    install("unflat-parent", Prerequisites.root().resolve("pom.xml"), ".pom");
    for (String module : MODULES.keySet()) {
      install(artifact(module), Prerequisites.root().resolve(module).resolve("pom.xml"), ".pom");
      install(artifact(module), built(module, ".jar"), ".jar");
    }
    install("unflat-core", built("core", "-tests.jar"), "-tests.jar");
    // Everything else comes from what this build has already fetched.
    String cache =
        "<id>cache</id><url>"
            + Path.of(System.getProperty("unflat.repository")).toUri()
            + "</url><releases><checksumPolicy>ignore</checksumPolicy></releases>";
    Files.writeString(
        folder.resolve("settings.xml"),
        """
        <settings><profiles><profile><id>cache</id>
          <repositories><repository>%s</repository></repositories>
          <pluginRepositories><pluginRepository>%1$s</pluginRepository></pluginRepositories>
        </profile></profiles><activeProfiles><activeProfile>cache</activeProfile></activeProfiles></settings>
        """
            .formatted(cache));
  }

  /** Builds a project, and returns the class path that it needs to run. */
  private static String build(String project) throws Exception {
    Run run =
        shell.run(
            "MAVEN_OPTS=$JAVA_OPTS mvn -B -q -s settings.xml -Dmaven.repo.local=\"$PWD/repository\" -f %s/pom.xml package org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=path.txt -DexcludeClassifiers=tests -DexcludeGroupIds=org.junit,org.assertj,net.bytebuddy,org.opentest4j,org.apiguardian"
                .formatted(project));
    assertThat(run.status()).as(new String(run.bytes(), UTF_8)).isZero();
    return project
        + "/target/classes:"
        + Files.readString(folder.resolve(project).resolve("path.txt"));
  }

  private static String buildExample(String project) throws Exception {
    if (!BUILT.containsKey(project)) {
      BUILT.put(project, build("examples/library/" + project));
    }
    return BUILT.get(project);
  }

  @Test
  void eachModuleHasSourcesJavadocAndSealsItsInside() throws IOException {
    for (Map.Entry<String, String> module : MODULES.entrySet()) {
      assertThat(
              List.of(
                  built(module.getKey(), "-sources.jar"), built(module.getKey(), "-javadoc.jar")))
          .allMatch(Files::exists);
      ModuleDescriptor descriptor =
          Iterables.getOnlyElement(ModuleFinder.of(built(module.getKey(), ".jar")).findAll())
              .descriptor();
      assertThat(descriptor.name()).isEqualTo("io.github.unflat." + module.getValue());
      assertThat(descriptor.isAutomatic()).isFalse();
      assertThat(descriptor.exports())
          .noneMatch(export -> export.source().contains(".internal") && !export.isQualified());
    }
  }

  @Test
  void resultSetIsNestedToMarkdownWithoutPoiOrThymeleaf() throws Exception {
    String path = buildExample("markdown");

    assertThat(path).doesNotContain("/poi", "thymeleaf");
    assertThat(
            shell
                .run(
                    "java -cp '"
                        + path
                        + "' example.FilmsAsMarkdown examples/films.rq examples/films.ttl")
                .out())
        .contains("| ---", "Sunshine")
        .containsOnlyOnce("[Underworld]");
  }

  @Test
  void latticeIsBuiltWithoutSparql() throws Exception {
    assertThat(shell.run("java -cp '" + buildExample("lattice") + "' example.Numbers").out())
        .contains("10 concepts");
  }

  @Test
  void onlyFrontEndsBringAServerOrALoggerBinding() throws Exception {
    String dependencies =
        MODULES.keySet().stream()
            .filter(module -> !module.equals("workbench"))
            .map(
                module ->
                    "<dependency><groupId>io.github.unflat</groupId><artifactId>%s</artifactId><version>%s</version></dependency>"
                        .formatted(artifact(module), VERSION))
            .collect(joining());
    Files.writeString(
        Files.createDirectory(folder.resolve("all")).resolve("pom.xml"),
        "<project><modelVersion>4.0.0</modelVersion><groupId>example</groupId><artifactId>all</artifactId><version>1</version><packaging>pom</packaging><dependencies>"
            + dependencies
            + "</dependencies></project>");

    assertThat(build("all"))
        .contains("poi-ooxml", "thymeleaf")
        .doesNotContain(
            "jetty",
            "javalin",
            "fuseki",
            "logback",
            "log4j-core",
            "slf4j-nop",
            "slf4j-simple",
            "slf4j2-impl",
            "picocli");
  }

  @Test
  void pluginPassesItsContractsAndRunsAReportOnTheModulePath() throws Exception {
    String path = buildExample("plugin");
    Path results = folder.resolve("examples/library/plugin/target/surefire-reports");

    for (String test : List.of("LinesRendererTest", "CountsViewTest")) {
      assertThat(results.resolve("example." + test + ".txt"))
          .content()
          .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0");
    }
    shell
        .run(
            "java -p '"
                + path
                + "' -m example.plugin/example.CountsReport examples/films.rq examples/films.ttl")
        .out();
    assertThat(folder.resolve("counts.lines"))
        .content()
        .contains("distinct values: 2", "Underworld");
  }

  @Test
  void everyViewAndFormatWorksOnTheModulePath() throws Exception {
    String unflat =
        "java $JAVA_OPTS -p '%s:%s' -m io.github.unflat.cli/io.github.unflat.cli.Main "
            .formatted(Shell.JAR, Shell.JAR.resolveSibling("lib"));

    shell
        .run(
            unflat
                + "compare -q examples/peaks.rq -d examples/peaks.ttl -o m.html -o m.xlsx -o m.md")
        .out();

    assertThat(folder.resolve("m.html")).content().contains("<svg", "Everest");
    assertThat(folder.resolve("m.xlsx")).isNotEmptyFile();
  }

  @Test
  void pluginAppearsInTheCommandLineTheComparisonAndTheWorkbench() throws Exception {
    buildExample("plugin");
    String given =
        " --plugins examples/library/plugin/target -q examples/films.rq -d examples/films.ttl";

    assertThat(shell.run("./unflat counts -f lines" + given).out())
        .contains("column: f", "distinct values: 2");
    assertThat(shell.run("./unflat nest -f lines" + given).out())
        .containsPattern("  [a-z ]*composer: Underworld");
    assertThat(
            new ObjectMapper()
                .readTree(shell.run("./unflat compare -f json" + given).out())
                .findValuesAsText("view"))
        .contains("counts");
    Process server =
        shell
            .command(
                "exec ./unflat serve --port 0 --plugins examples/library/plugin/target -d examples/films.ttl")
            .redirectErrorStream(true)
            .start();
    try {
      String address =
          server
              .inputReader()
              .lines()
              .flatMap(line -> Pattern.compile("http://[\\w.:]+").matcher(line).results())
              .findFirst()
              .orElseThrow()
              .group();
      URI view =
          URI.create(
              address
                  + "/sparql?view=counts&format=lines&query="
                  + URLEncoder.encode(Files.readString(Prerequisites.example("films.rq")), UTF_8));
      HttpClient client = HttpClient.newHttpClient();

      assertThat(
              client
                  .send(
                      HttpRequest.newBuilder(URI.create(address)).build(),
                      HttpResponse.BodyHandlers.ofString())
                  .body())
          .containsIgnoringCase("counts");
      assertThat(
              client
                  .send(HttpRequest.newBuilder(view).build(), HttpResponse.BodyHandlers.ofString())
                  .body())
          .contains("distinct values: 2");
    } finally {
      server.destroyForcibly().waitFor();
    }
  }
}
