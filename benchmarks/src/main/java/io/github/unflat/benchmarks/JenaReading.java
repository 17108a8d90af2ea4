package io.github.unflat.benchmarks;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.ResultSetMgr;

/** The baseline of reading: Jena goes through a results file, and prints how many rows it has. */
public final class JenaReading {
  private JenaReading() {}

  public static void main(String[] file) throws IOException {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(Path.of(file[0])))) {
      System.out.println(
          ResultSetFormatter.consume(
              ResultSetMgr.read(in, org.apache.jena.riot.resultset.ResultSetLang.RS_JSON)));
    }
  }
}
