package io.github.unflat.fca.internal.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import io.github.unflat.Note;
import io.github.unflat.Progress;
import io.github.unflat.fca.Concept;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.fca.Lattice;
import io.github.unflat.internal.Wording;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;

/** Writes a line diagram with reduced labels for Graphviz. */
final class LatticeDot {
  private static final int NAMES_IN_A_LABEL = 12;

  private LatticeDot() {}

  static void write(Lattice lattice, List<Note> notes, OutputStream out) throws IOException {
    Writer dot = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
    dot.write("digraph lattice {\n  node [shape=box, style=rounded];\n  edge [dir=none];\n");
    List<String> warnings = LatticeJson.warnings(notes);
    if (!warnings.isEmpty()) {
      dot.write("  label=" + quoted(warnings) + ";\n");
    }
    FormalContext context = lattice.context();
    for (Concept concept : lattice.concepts()) {
      Progress.report("concepts written", concept.index());
      List<String> lines = new ArrayList<>(names(concept.ownAttributes(), context.attributes()));
      lines.add("(" + Wording.number(concept.support()) + ")");
      lines.addAll(names(concept.ownObjects(), context.objects()));
      dot.write("  c" + concept.index() + " [label=" + quoted(lines) + "];\n");
      for (Concept parent : concept.parents()) {
        dot.write("  c" + parent.index() + " -> c" + concept.index() + ";\n");
      }
    }
    dot.write("}\n");
    dot.flush();
  }

  private static List<String> names(List<Integer> positions, List<String> all) {
    List<String> names = new ArrayList<>();
    positions.stream().limit(NAMES_IN_A_LABEL).forEach(at -> names.add(all.get(at)));
    if (positions.size() > names.size()) {
      names.add("and " + Wording.number(positions.size() - names.size()) + " more");
    }
    return names;
  }

  /** Graphviz reads backslash escapes and HTML entities even in a quoted label. */
  private static String quoted(List<String> lines) {
    return lines.stream()
        .map(
            line ->
                Wording.trim(line, 300)
                    .replace("\\", "\\\\")
                    .replace("\"", "\\\"")
                    .replace("&", "&amp;"))
        .collect(joining("\\n", "\"", "\""));
  }
}
