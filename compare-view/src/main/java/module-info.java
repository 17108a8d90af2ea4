/** The installed views side by side, with measures. */
module io.github.unflat.compare {
  requires transitive io.github.unflat.core;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires org.apache.commons.csv;

  exports io.github.unflat.compare;

  provides io.github.unflat.view.View with
      io.github.unflat.compare.CompareView;
}
