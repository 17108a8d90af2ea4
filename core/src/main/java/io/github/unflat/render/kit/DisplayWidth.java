package io.github.unflat.render.kit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * How many terminal cells a text takes: two for East Asian characters and emoji, none for marks.
 */
public final class DisplayWidth {
  private static final Pattern CLUSTER = Pattern.compile("\\X");
  private static final int FIRST_COMBINING = 0x300;
  private static final int EMOJI_SELECTOR = 0xFE0F;

  /** First and last code point of each wide range. */
  private static final int[] WIDE =
      Arrays.stream(
              """
              1100-115F 231A-231B 2329-232A 23E9-23EC 23F0-23F0 23F3-23F3 25FD-25FE 2614-2615
              2648-2653 267F-267F 2693-2693 26A1-26A1 26AA-26AB 26BD-26BE 26C4-26C5 26CE-26CE
              26D4-26D4 26EA-26EA 26F2-26F3 26F5-26F5 26FA-26FA 26FD-26FD 2705-2705 270A-270B
              2728-2728 274C-274C 274E-274E 2753-2755 2757-2757 2795-2797 27B0-27B0 27BF-27BF
              2B1B-2B1C 2B50-2B50 2B55-2B55 2E80-303E 3041-A4CF A960-A97F AC00-D7A3 F900-FAFF
              FE10-FE19 FE30-FE6F FF01-FF60 FFE0-FFE6 16FE0-1B2FF 1F004-1F004 1F0CF-1F0CF
              1F18E-1F18E 1F191-1F19A 1F1E6-1F64F 1F680-1F6FF 1F7E0-1F7F0 1F90C-1F9FF
              1FA70-1FAFF 20000-3FFFD"""
                  .split("[-\\s]", -1))
          .mapToInt(hex -> Integer.parseInt(hex, 16))
          .toArray();

  private DisplayWidth() {}

  /** The width of one line. */
  public static int of(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) >= FIRST_COMBINING) {
        return clusters(line).stream().mapToInt(DisplayWidth::ofCluster).sum();
      }
    }
    return line.length();
  }

  /** The width of the longest line. */
  public static int widest(String text) {
    return text.indexOf('\n') < 0
        ? of(text)
        : text.lines().mapToInt(DisplayWidth::of).max().orElse(0);
  }

  /** The text, or as much of it as fits before an ellipsis. */
  public static String shorten(String line, int width) {
    if (of(line) <= width) {
      return line;
    }
    StringBuilder kept = new StringBuilder();
    int used = 1;
    for (String cluster : clusters(line)) {
      used += ofCluster(cluster);
      if (used > width) {
        break;
      }
      kept.append(cluster);
    }
    return kept.toString().stripTrailing() + "…";
  }

  /** Breaks a text into lines, at spaces where it can. Only the spaces at breaks are dropped. */
  public static List<String> wrap(String text, int width) {
    if (text.indexOf('\n') < 0 && of(text) <= width) {
      return List.of(text);
    }
    List<String> lines = new ArrayList<>();
    for (String paragraph : text.split("\n", -1)) {
      wrapLine(clusters(paragraph), width, lines);
    }
    return lines;
  }

  private static void wrapLine(List<String> clusters, int width, List<String> lines) {
    int start = 0;
    do {
      int end = start;
      int lastBreak = -1;
      for (int used = 0; end < clusters.size(); end++) {
        String cluster = clusters.get(end);
        if (end > start && (cluster.equals(" ") || "-/".contains(clusters.get(end - 1)))) {
          lastBreak = end;
        }
        used += ofCluster(cluster);
        if (used > width && end > start) {
          end = lastBreak > 0 ? lastBreak : end;
          break;
        }
      }
      lines.add(String.join("", clusters.subList(start, end)));
      start = end < clusters.size() && clusters.get(end).equals(" ") ? end + 1 : end;
    } while (start < clusters.size());
  }

  private static List<String> clusters(String line) {
    return CLUSTER.matcher(line).results().map(MatchResult::group).toList();
  }

  private static int ofCluster(String cluster) {
    int first = cluster.codePointAt(0);
    int place = Arrays.binarySearch(WIDE, first);
    if (place >= 0 || place % 2 == 0 || cluster.indexOf(EMOJI_SELECTOR) > 0) {
      return 2;
    }
    return (int) cluster.codePoints().filter(DisplayWidth::takesRoom).count();
  }

  private static boolean takesRoom(int point) {
    int type = Character.getType(point);
    return point < FIRST_COMBINING
        || (type != Character.NON_SPACING_MARK
            && type != Character.ENCLOSING_MARK
            && type != Character.FORMAT);
  }
}
