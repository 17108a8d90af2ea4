package io.github.unflat.html;

import io.github.unflat.document.Change;
import io.github.unflat.document.Value;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;

/** Writes values as text, links or pictures. */
final class Values {
  private static final Stencil LINK = Stencil.of("values::linked", "address", "text");
  private static final Stencil PICTURE = Stencil.of("values::pictured", "address", "text");
  private static final Stencil NAMED = Stencil.of("values::named", "address", "text");
  private static final Stencil SPOKEN = Stencil.of("values::spoken", "language", "text");
  private static final Stencil CHANGED = Stencil.of("values::changed", "kind", "value");
  private static final Stencil PLAIN = Stencil.of("values::plain", "text");
  private static final Stencil QUALIFIER = Stencil.of("values::qualifier", "text");

  private final Writer out;
  private final boolean images;

  Values(Writer out, boolean images) {
    this.out = out;
    this.images = images;
  }

  void write(Value value) throws IOException {
    if (value.change() == Change.NONE) {
      unmarked(value);
    } else {
      CHANGED.fill(out, value.change().word(), Stencil.markup(() -> unmarked(value)));
    }
  }

  private void unmarked(Value value) throws IOException {
    Optional<String> link = value.link();
    if (link.isPresent()) {
      (images && value.isImage() ? PICTURE : LINK).fill(out, link.get(), value.text());
    } else if (value.term().isURI()) {
      NAMED.fill(out, value.term().getURI(), value.text());
    } else if (!value.language().isEmpty()) {
      SPOKEN.fill(out, value.language(), value.text());
    } else {
      PLAIN.fill(out, value.text());
    }
    if (!value.qualifier().isEmpty()) {
      QUALIFIER.fill(out, value.qualifier());
    }
  }
}
