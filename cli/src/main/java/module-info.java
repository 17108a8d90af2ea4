/** The command line. It is open, since picocli fills its fields by reflection. */
open module io.github.unflat.cli {
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires info.picocli;
  requires io.github.unflat.builder;
  requires io.github.unflat.compare;
  requires io.github.unflat.diff;
  requires io.github.unflat.core;
  requires io.github.unflat.workbench;
  requires io.github.unflat.report;

  exports io.github.unflat.cli;
}
