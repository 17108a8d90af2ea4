package io.github.unflat.report.internal.yaml;

import io.github.unflat.UnflatException;
import java.nio.file.Path;

/**
 * Where a value stands in a file.
 *
 * @param line from 1; 0 where it is not known
 * @param hint what to add to every message about this place; may be empty
 */
record Place(Path file, int line, int column, String hint) {
  UnflatException fault(String message) {
    // A query's own message may have named the character already.
    return UnflatException.at(
        file.toString(),
        line,
        column,
        hint.isEmpty() || message.contains("U+") ? message : message + " " + hint);
  }
}
