/** Formal contexts, concept lattices and implications. */
module io.github.unflat.fca {
  requires transitive io.github.unflat.core;
  requires com.fasterxml.jackson.core;
  requires com.google.common;
  requires it.unimi.dsi.fastutil.core;
  requires java.xml;

  exports io.github.unflat.fca;

  provides io.github.unflat.view.View with
      io.github.unflat.fca.LatticeView;
}
