package io.github.unflat.builder;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A stretch of a question's English. It has either text or children. The text comes partly from the
 * data, and so must be escaped.
 *
 * @param step the focus step that a click on it applies. A click on a child takes the child's, if
 *     it has one.
 * @param focused whether the focus is here
 * @param dimmed whether this part, with all inside it, plays no part in the table at the focus
 */
public record Span(
    String text, List<Span> children, Optional<String> step, boolean focused, boolean dimmed) {
  public Span {
    children = List.copyOf(children);
  }

  /** The same text, in which only these steps remain. */
  Span keepingSteps(Predicate<String> fits) {
    return new Span(
        text,
        children.stream().map(child -> child.keepingSteps(fits)).toList(),
        step.filter(fits),
        focused,
        dimmed);
  }

  /** This span and all inside it, in reading order. */
  public Stream<Span> walk() {
    return Stream.concat(Stream.of(this), children.stream().flatMap(Span::walk));
  }

  /** All its text, without marks. */
  @Override
  public String toString() {
    return walk().map(Span::text).collect(joining());
  }
}
