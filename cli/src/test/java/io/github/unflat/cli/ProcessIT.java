package io.github.unflat.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.unflat.testing.Prerequisites;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What shows only in a process of its own. */
class ProcessIT {
  private static final String MANY_ROWS = "seq 1 300000 | sed '1s/.*/n/' | ";

  @TempDir private Path folder;
  private Shell shell;

  @BeforeEach
  void prepare() throws IOException {
    shell = new Shell(folder);
  }

  @Test
  void closedPipeIsQuiet() throws Exception {
    Run run = shell.run(MANY_ROWS + "./unflat flat -r - -f tsv | head -n 1");

    assertThat(run.out()).isEqualTo("?n\n");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void workbookTellsAFullDiskAndIsQuietOnAClosedPipe() throws Exception {
    String workbook = "seq 1 30000 | sed '1s/.*/n/' | ./unflat flat -r - -f xlsx";

    Run piped = shell.run(workbook + " | head -c 2");
    assertThat(piped.out()).isEqualTo("PK");
    assertThat(piped.err()).isEmpty();
    assertThat(shell.run("ulimit -f 200; " + workbook + " -o r.xlsx").failure(1))
        .contains("temporary folder", "File too large", "java.io.tmpdir");
    assertThat(folder.resolve("r.xlsx")).doesNotExist();
    Assumptions.assumeTrue(Files.exists(Path.of("/dev/full")), "there is no /dev/full");
    assertThat(shell.run(workbook + " -o /dev/full").failure(1))
        .contains("/dev/full: cannot be written: No space left");
  }

  @Test
  void stoppedWorkbookLeavesNoTemporarySheets() throws Exception {
    Path temporary = Files.createDirectory(folder.resolve("tmp"));
    shell.run("seq 1 100000 | sed '1s/.*/n/' > n.csv").out();
    Process process =
        shell.command("JAVA_OPTS=-Djava.io.tmpdir=tmp exec ./unflat flat -r n.csv -f xlsx").start();
    // Nobody reads on, so the process waits in the middle of the workbook.
    assertThat(process.getInputStream().read()).isEqualTo('P');
    assertThat(temporary).isNotEmptyDirectory();

    process.toHandle().destroy();
    process.waitFor();

    assertThat(temporary).isEmptyDirectory();
  }

  @Test
  void standardOutputByNameKeepsTheLogThatItIsAppendedTo() throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "earlier\n");

    shell.run("./unflat flat -r examples/films-download.tsv -f csv -o /dev/stdout >> log").out();
    shell.run("./unflat flat -r examples/films-download.tsv -f md -o /dev/fd/3 3>> log").out();

    assertThat(log).content().startsWith("earlier\n").contains(",http", "| ---");
  }

  @Test
  void starIsComparedWithoutItsProduct() throws Exception {
    Path data = Prerequisites.shared("data/mondial-europe.ttl");
    Files.writeString(
        folder.resolve("more.ttl"),
        "<http://www.semwebtech.org/mondial/10/countries/D/> <http://www.semwebtech.org/mondial/10/meta#neighbor> <urn:Atlantis> .");

    assertThat(
            shell
                .run(
                    "JAVA_OPTS=-Xmx256m ./unflat diff -q examples/queries/mondial-star.rq -d '%s' -d more.ttl --before '%s' --stats"
                        .formatted(data, data))
                .out())
        .isEqualToIgnoringWhitespace("{\"added\":0,\"removed\":0,\"changed\":1,\"same\":45}");
  }

  @Test
  void runningOutOfMemoryGetsOneMessageAndLeavesEarlierOutput() throws Exception {
    Path earlier = Files.writeString(folder.resolve("r.md"), "earlier");

    Run run =
        shell.run(
            "seq 1 5000000 | sed '1s/.*/n/' > big.csv; JAVA_OPTS=-Xmx40m ./unflat nest -r big.csv -o r.md");

    assertThat(run.failure(1)).contains("out of memory", "JAVA_OPTS");
    assertThat(earlier).hasContent("earlier");
  }

  @Test
  void slowWorkShowsProgressOnATerminal() throws Exception {
    Process process =
        shell.command("JAVA_OPTS=-Dunflat.progress=true exec ./unflat flat -r - --stats").start();
    process.getOutputStream().write(("?n\n" + "1\n".repeat(2_000_000)).getBytes(UTF_8));
    process.getOutputStream().flush();

    // The input stays open, so the work lasts until progress has been seen.
    assertThat(
            process.errorReader().lines().limit(300).anyMatch(line -> line.contains("rows read")))
        .isTrue();
    process.getOutputStream().close();
    assertThat(process.waitFor()).isZero();
  }

  @Test
  void loadThatIsKilledLeavesTheEarlierContentWhole() throws Exception {
    shell.run("./unflat load --store store examples/films.ttl").out();
    Process load = shell.command("exec ./unflat load --store store /dev/stdin").start();
    Writer triples = load.outputWriter();
    // A pipe holds far less than this, so the load is under way when the last write returns.
    for (int i = 0; i < 50_000; i++) {
      triples.write("<urn:s" + i + "> <urn:p> <urn:o> .\n");
    }
    triples.flush();

    load.destroyForcibly().waitFor();

    assertThat(
            shell
                .run(
                    "./unflat flat --store store --sparql 'SELECT (COUNT(*) AS ?n) { ?s ?p ?o }' -f tsv")
                .out())
        .isEqualTo("?n\n31\n");
  }

  @Test
  void archiveRunsWhereItIsUnpacked() throws Exception {
    Prerequisites.program("unzip");
    String name = "unflat-" + System.getProperty("unflat.version");
    shell
        .run("unzip -q '%s' -d 'some where'".formatted(Shell.JAR.resolveSibling(name + ".zip")))
        .out();
    String launcher = "'some where/" + name + "/unflat'";

    assertThat(shell.run(launcher + " demo").out()).contains("Rose Byrne");
    shell.run("JAVA_OPTS=-Xlog:class+load:file=classes.log " + launcher + " demo").out();
    assertThat(folder.resolve("classes.log"))
        .content()
        .contains("source: shared objects file (top)");
    assertThat(shell.run(launcher + " --version").out())
        .isEqualTo(name.replaceFirst("-", " ") + "\n");
    assertThat(folder.resolve("some where/" + name + "/unflat.cmd"))
        .content()
        .contains("unflat.jar", "\r\n");
  }

  @Test
  void freshCloneBuildsAndRunsTheDemo() throws Exception {
    Prerequisites.program("git");
    Assumptions.assumeTrue(
        Files.exists(Prerequisites.root().resolve(".git")), "this is no git checkout");

    Run run =
        shell.run(
            "git clone -q '%s' clone && clone/unflat demo".formatted(Prerequisites.root().toUri()));

    assertThat(run.out()).startsWith("The result").contains("Rose Byrne");
    assertThat(folder.resolve("unflat-demo/films.xlsx")).isNotEmptyFile();
  }

  @Test
  void bashCompletesCommandsAndTheirFlags() throws Exception {
    String complete =
        "source <(./unflat completion); COMP_WORDS=(%s); COMP_LINE=${COMP_WORDS[*]}; COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _complete_unflat; echo ${COMPREPLY[*]}";

    assertThat(shell.run(complete.formatted("unflat lat")).out()).isEqualTo("lattice\n");
    assertThat(shell.run(complete.formatted("unflat nest --limit-e")).out())
        .isEqualTo("--limit-each\n");
  }
}
