package io.github.unflat.benchmarks;

import org.apache.jena.query.ResultSetFormatter;
import org.apache.jena.riot.ResultSetMgr;

/** The baseline of reading: Jena goes through a results file, and prints how many rows it has. */
public final class JenaReading {
  private JenaReading() {}

  public static void main(String[] file) {
    System.out.println(ResultSetFormatter.consume(ResultSetMgr.read(file[0])));
  }
}
