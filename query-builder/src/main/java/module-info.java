/** Guided analytical queries for people who know no SPARQL. */
module io.github.unflat.builder {
  requires transitive io.github.unflat.core;
  requires com.google.common;

  exports io.github.unflat.builder;
}
