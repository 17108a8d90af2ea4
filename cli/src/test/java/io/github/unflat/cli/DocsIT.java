package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs the commands of each {@code sh} block, and the code of each {@code java} block, in the docs.
 */
class DocsIT {
  private static final String IMPORTS =
      Stream.concat(
              Stream.of("java.io", "java.util", "java.nio.file", "io.github.unflat"),
              Stream.of(
                      "option",
                      "query",
                      "table",
                      "results",
                      "source",
                      "nest",
                      "document",
                      "render",
                      "view",
                      "fca",
                      "tabulator",
                      "plot",
                      "compare",
                      "diff",
                      "builder",
                      "report",
                      "workbench")
                  .map("io.github.unflat."::concat))
          .map(name -> "import " + name + ".*;\n")
          .collect(joining());

  @TempDir private Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Prerequisites.root().resolve("docs"))) {
      return Stream.concat(
              Stream.of(Prerequisites.root().resolve("README.md")),
              docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(Files.readString(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("pages")
  void commandsAndSnippetsRun(Path page) throws Exception {
    Shell shell = new Shell(folder);
    for (String block : blocks(page, "sh")) {
      for (String line :
          block
              .replace("\\\n", "")
              .lines()
              .filter(line -> line.contains("./unflat ") && !line.contains("./unflat serve"))
              .toList()) {
        assertThat(line).as("Tests reach no public endpoint").doesNotContain("--endpoint");
        Run run = shell.run(line);
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
      }
    }
    for (String block : blocks(page, "java")) {
      assertThat(block).as("Tests reach no public endpoint").doesNotContain("endpoint(");
      Map<Boolean, String> lines =
          block
              .lines()
              .collect(
                  Collectors.partitioningBy(line -> line.startsWith("import "), joining("\n")));
      Files.writeString(
          folder.resolve("Snippet.java"),
          IMPORTS
              + lines.get(true)
              + "\nclass Snippet { public static void main(String[] arguments) throws Exception {\n"
              + lines.get(false)
              + "\n}}");
      Run run =
          shell.run("java $JAVA_OPTS -Dfile.encoding=UTF-8 -cp '" + Shell.JAR + "' Snippet.java");
      assertThat(run.status()).as("%s%n%s", block, run.err()).isZero();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadToFilesAndTheReadmeListsThePage(Path page) throws IOException {
    Pattern.compile("]\\((?!http|#)([^)#]+)")
        .matcher(Files.readString(page))
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    if (!page.endsWith("README.md")) {
      assertThat(Prerequisites.root().resolve("README.md"))
          .content(UTF_8)
          .contains("(docs/" + page.getFileName() + ")");
    }
  }
}
