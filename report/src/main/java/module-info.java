/** Report files: read, built in code, written back and run. */
module io.github.unflat.report {
  requires transitive io.github.unflat.core;
  requires com.google.common;
  requires io.github.unflat.builder;
  requires org.snakeyaml.engine.v2;

  exports io.github.unflat.report;
}
