package io.github.unflat.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.unflat.Note;
import io.github.unflat.UnflatException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Passes UTF-8 on. If the first character beyond ASCII is not UTF-8, the stream is Windows-1252 and
 * is converted. A mix of the two is refused, as either reading would garble some of it.
 */
final class Utf8OrWindows extends BlockStream {
  private static final Charset WINDOWS = Charset.forName("windows-1252");
  private static final int CHUNK = 1 << 16;
  // Western words have few accents in a row; whole words beyond ASCII mean another code page.
  // The last two forms are what UTF-8's accents and punctuation look like in this one.
  private static final Pattern FOREIGN = Pattern.compile("[^\\x00-\\x7F]{5}|\\uFFFD|Ã[¡-¿]|â€");

  private final InputStream in;
  private final String name;
  private final Consumer<Note> notes;
  private final CharsetDecoder checker = UTF_8.newDecoder();
  private final ByteBuffer raw = ByteBuffer.allocate(CHUNK).flip();
  private final CharBuffer checked = CharBuffer.allocate(CHUNK);

  private boolean mayBeWindows;
  private boolean windows;
  private long line = 1;

  Utf8OrWindows(InputStream in, String name, boolean mayBeWindows, Consumer<Note> notes) {
    this.in = in;
    this.name = name;
    this.mayBeWindows = mayBeWindows;
    this.notes = notes;
  }

  @Override
  protected boolean advance() throws IOException {
    raw.compact();
    int count;
    try {
      count = in.read(raw.array(), raw.position(), raw.remaining());
      raw.position(raw.position() + Math.max(count, 0));
    } finally {
      raw.flip();
    }
    if (!raw.hasRemaining()) {
      return count >= 0;
    }
    ByteBuffer ready = windows ? convert() : check(count < 0);
    offer(ready.array(), 0, ready.limit());
    return true;
  }

  private ByteBuffer check(boolean last) {
    byte[] bytes = raw.array();
    int ascii = ByteSearch.endOfAscii(bytes, 0, raw.limit());
    boolean malformed =
        checker.reset().decode(raw.position(ascii), checked.clear(), last).isError();
    int valid = raw.position();
    mayBeWindows &= ascii + checked.position() == valid;
    line += ByteSearch.countLineFeeds(bytes, 0, valid);
    if (malformed && !mayBeWindows) {
      throw UnflatException.at(
          name,
          line,
          0,
          last
              ? "ends in the middle of a character, so it is truncated. Download or save it again."
              : "is UTF-8 up to here, and then is not. Save it as UTF-8, or name its encoding with"
                  + " --encoding.");
    }
    if (malformed) {
      windows = true;
      notes.accept(
          Note.info(
              name
                  + " is not UTF-8 and was read as Windows-1252. If accents look wrong, name its"
                  + " encoding with --encoding."));
    }
    return ByteBuffer.wrap(bytes, 0, valid);
  }

  private ByteBuffer convert() {
    String text = WINDOWS.decode(raw).toString();
    Matcher foreign = FOREIGN.matcher(text);
    boolean refused = foreign.find();
    line +=
        text.substring(0, refused ? foreign.start() : text.length())
            .chars()
            .filter(c -> c == '\n')
            .count();
    if (refused) {
      throw UnflatException.at(
          name,
          line,
          0,
          "is neither UTF-8 nor Windows-1252 text throughout. Name its encoding, as in --encoding"
              + " windows-1251.");
    }
    return ByteBuffer.wrap(text.getBytes(UTF_8));
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
