package io.github.unflat.results.internal;

import io.github.unflat.internal.ByteSearch;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Remembers what the bytes of a cell stood for, so that a term that recurs is parsed once. It
 * forgets everything when it is full, which costs only time.
 */
final class TermCache {
  static final long ABSENT = -1;

  private static final long LARGEST = Math.min(1 << 26, Runtime.getRuntime().maxMemory() / 16);
  // An entry is its value, its column, its length, and then its bytes. None starts at 0.
  private static final int COLUMN = 8;
  private static final int LENGTH = 12;
  private static final int BYTES = 16;
  private static final int FIRST = 8;

  // With a fixed seed, a file could be made whose cells all collide.
  private final long seed = ThreadLocalRandom.current().nextLong();
  private final int[] latest;
  private ByteBuffer entries = ByteBuffer.allocate(1 << 10).order(ByteOrder.nativeOrder());
  private int used = FIRST;
  // Open addressing. A slot has a hash in its upper half, and the place of an entry in its lower.
  private long[] slots = new long[1 << 6];
  private int count;

  TermCache(int columns) {
    latest = new int[columns];
  }

  /**
   * The length of the column's latest entry, if the bytes start with it, and otherwise 0. In a flat
   * result, most cells repeat the one above.
   */
  int repeated(int column, byte[] bytes, int from, int limit) {
    int entry = latest[column];
    int length = entry == 0 ? 0 : entries.getInt(entry + LENGTH);
    return length <= limit - from && holds(entry, bytes, from, from + length) ? length : 0;
  }

  /** The value of the entry that was last found or put in a column. */
  long latest(int column) {
    return entries.getLong(latest[column]);
  }

  /** The value of some bytes, which are at least one, or {@link #ABSENT}. */
  long get(int column, byte[] bytes, int from, int to) {
    if (latest[column] != 0 && holds(latest[column], bytes, from, to)) {
      return latest(column);
    }
    int hash = hash(column, bytes, from, to);
    for (int slot = hash & (slots.length - 1);
        slots[slot] != 0;
        slot = (slot + 1) & (slots.length - 1)) {
      int entry = (int) slots[slot];
      if ((int) (slots[slot] >>> 32) == hash
          && entries.getInt(entry + COLUMN) == column
          && holds(entry, bytes, from, to)) {
        latest[column] = entry;
        return entries.getLong(entry);
      }
    }
    return ABSENT;
  }

  void put(int column, byte[] bytes, int from, int to, long value) {
    int size = BYTES + to - from;
    if (size > LARGEST / 2) {
      return;
    }
    makeRoom(size);
    entries.putLong(used, value).putInt(used + COLUMN, column).putInt(used + LENGTH, to - from);
    entries.put(used + BYTES, bytes, from, to - from);
    insert((long) hash(column, bytes, from, to) << 32 | used);
    latest[column] = used;
    used += size;
    count++;
  }

  private boolean holds(int entry, byte[] bytes, int from, int to) {
    int start = entry + BYTES;
    return Arrays.equals(
        entries.array(), start, start + entries.getInt(entry + LENGTH), bytes, from, to);
  }

  private void makeRoom(int size) {
    if (used + size > LARGEST) {
      Arrays.fill(slots, 0);
      Arrays.fill(latest, 0);
      used = FIRST;
      count = 0;
    }
    if (used + size > entries.capacity()) {
      entries =
          ByteBuffer.wrap(
                  Arrays.copyOf(entries.array(), (int) Math.min(LARGEST, 2L * (used + size))))
              .order(ByteOrder.nativeOrder());
    }
    if (2 * count >= slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long slot : old) {
        if (slot != 0) {
          insert(slot);
        }
      }
    }
  }

  private void insert(long content) {
    int slot = (int) (content >>> 32) & (slots.length - 1);
    while (slots[slot] != 0) {
      slot = (slot + 1) & (slots.length - 1);
    }
    slots[slot] = content;
  }

  private int hash(int column, byte[] bytes, int from, int to) {
    long hash = mix(seed + column, to - from);
    if (to - from < Long.BYTES) {
      long word = 0;
      for (int at = from; at < to; at++) {
        word = word << 8 | (bytes[at] & 0xff);
      }
      return (int) mix(hash, word);
    }
    for (int at = from; at + Long.BYTES < to; at += Long.BYTES) {
      hash = mix(hash, ByteSearch.word(bytes, at));
    }
    return (int) mix(hash, ByteSearch.word(bytes, to - Long.BYTES));
  }

  private static long mix(long hash, long word) {
    long odd = 0x9E3779B97F4A7C15L;
    return ((hash ^ word) * odd) ^ Math.multiplyHigh(hash ^ word, odd);
  }
}
