/** What changed between two results. */
module io.github.unflat.diff {
  requires transitive io.github.unflat.core;
  requires com.google.common;

  exports io.github.unflat.diff;

  provides io.github.unflat.view.View with
      io.github.unflat.diff.DiffView;
}
