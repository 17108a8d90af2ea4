package io.github.unflat.fca.internal.scaling;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Lists;
import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import io.github.unflat.fca.FormalContext;
import io.github.unflat.internal.Wording;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads FIMI's format: a line for each object, with the numbers of its attributes. */
final class Transactions {
  private static final CharMatcher DIGIT = CharMatcher.inRange('0', '9');
  private static final Splitter WORDS = Splitter.on(CharMatcher.whitespace()).omitEmptyStrings();

  private Transactions() {}

  /** Whether a text holds only numbers, and is not a cross table with tabs. */
  static boolean fits(String text) {
    return DIGIT.or(CharMatcher.whitespace()).matchesAllOf(text)
        && !(text.startsWith("\t")
            && text.lines().skip(1).allMatch(line -> line.matches("(\\d+\\t[01\\t]*)?")));
  }

  static FormalContext parse(String text, String file, Consumer<Note> notes) {
    List<List<Long>> lines = new ArrayList<>();
    for (String line : text.strip().lines().toList()) {
      lines.add(
          WORDS.splitToStream(line).map(word -> number(word, file, lines.size() + 1)).toList());
    }
    if (isMatrix(lines)) {
      notes.accept(Note.info(file + ": the rows of 0 and 1 were read as a cross table."));
      return ofMatrix(lines);
    }
    long empty = lines.stream().filter(List::isEmpty).count();
    if (empty > 0) {
      notes.accept(
          Note.info(
              file
                  + ": each of its "
                  + Wording.count(empty, "empty line")
                  + " is an object without attributes."));
    }
    List<Long> items = lines.stream().flatMap(List::stream).distinct().sorted().toList();
    return FormalContext.of(
        ContextFiles.numbers(lines.size()),
        Lists.transform(items, String::valueOf),
        lines.stream()
            .map(line -> Lists.transform(line, item -> Collections.binarySearch(items, item)))
            .toList());
  }

  private static long number(String word, String file, int line) {
    if (!DIGIT.matchesAllOf(word) || word.length() > 18) {
      throw UnflatException.at(
          file,
          line,
          0,
          Wording.quote(word)
              + " is not the number of an attribute. A FIMI file holds only whole numbers, a line for each object.");
    }
    return Long.parseLong(word);
  }

  /** No object names an attribute twice, so a line such as 0 1 1 is a row of a table. */
  private static boolean isMatrix(List<List<Long>> lines) {
    return lines.stream()
            .allMatch(
                line ->
                    (line.isEmpty() || line.size() == lines.get(0).size())
                        && line.stream().allMatch(number -> number <= 1))
        && lines.stream().anyMatch(line -> Set.copyOf(line).size() < line.size());
  }

  private static FormalContext ofMatrix(List<List<Long>> lines) {
    List<List<Integer>> rows =
        lines.stream()
            .filter(line -> !line.isEmpty())
            .map(
                line ->
                    IntStream.range(0, line.size())
                        .filter(at -> line.get(at) == 1)
                        .boxed()
                        .toList())
            .toList();
    return FormalContext.of(
        ContextFiles.numbers(rows.size()), ContextFiles.numbers(lines.get(0).size()), rows);
  }
}
