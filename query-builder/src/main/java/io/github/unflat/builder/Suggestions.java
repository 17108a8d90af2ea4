package io.github.unflat.builder;

import com.google.common.collect.Lists;
import com.google.common.collect.Multimaps;
import io.github.unflat.Note;
import java.util.List;
import java.util.Map;

/**
 * The steps that can be taken next, group by group, the likeliest first.
 *
 * @param notes says where the data was only sampled, or a list was cut
 */
public record Suggestions(List<Suggestion> all, List<Note> notes) {
  public Suggestions {
    all = List.copyOf(all);
    notes = List.copyOf(notes);
  }

  /** The groups that are not empty, in the order to show them. */
  public Map<Suggestion.Group, List<Suggestion>> byGroup() {
    return Multimaps.asMap(Multimaps.index(all, Suggestion::group));
  }

  /** The lines to give to {@link Question#then}. */
  public List<String> steps() {
    return Lists.transform(all, Suggestion::step);
  }
}
