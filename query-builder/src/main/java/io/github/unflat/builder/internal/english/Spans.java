package io.github.unflat.builder.internal.english;

import io.github.unflat.builder.Span;
import java.util.List;
import java.util.Optional;

/** Makes the spans of a question's English. */
final class Spans {
  private Spans() {}

  static Span of(String text) {
    return new Span(text, List.of(), Optional.empty(), false, false);
  }

  static Span of(List<Span> children) {
    return new Span("", children, Optional.empty(), false, false);
  }

  static Span leadingTo(Span span, String focusStep, boolean isFocus) {
    return new Span(span.text(), span.children(), Optional.of(focusStep), isFocus, span.dimmed());
  }

  static Span dimmedIf(Span span, boolean inactive) {
    return new Span(span.text(), span.children(), span.step(), span.focused(), inactive);
  }
}
