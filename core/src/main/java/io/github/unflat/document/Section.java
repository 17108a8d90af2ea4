package io.github.unflat.document;

import java.util.List;

/**
 * Blocks under a heading: a part of a report, or one view in a comparison.
 *
 * @param sideBySide whether formats that can should set the blocks next to each other
 */
public record Section(String heading, List<Block> blocks, boolean sideBySide) implements Block {
  public Section {
    blocks = List.copyOf(blocks);
  }

  public Section(String heading, List<Block> blocks) {
    this(heading, blocks, false);
  }
}
