package io.github.unflat.workbench.internal.http;

import io.github.unflat.UnflatException;
import io.github.unflat.option.OptionSpelling;
import java.util.Map;

/** What a page is told about a failure. */
public final class ErrorReply {
  private ErrorReply() {}

  public static Map<String, Object> of(UnflatException fault, OptionSpelling spelling) {
    return Map.of(
        "error",
        spelling.respell(String.valueOf(fault.getMessage())),
        "line",
        fault.line(),
        "column",
        fault.column());
  }
}
