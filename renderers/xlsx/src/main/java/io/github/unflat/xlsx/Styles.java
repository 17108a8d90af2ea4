package io.github.unflat.xlsx;

import io.github.unflat.document.Change;
import io.github.unflat.render.kit.Header;
import io.github.unflat.render.kit.Header.Boundary;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.apache.poi.ss.usermodel.BorderStyle;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;

/** The workbook's few cell styles, each made once. */
final class Styles {
  private static final int INK = 0x1F2933;
  private static final int ACCENT = 0x0B6B74;
  private static final int RULE = 0xB8C2CC;
  private static final int FAINT_RULE = 0xDFE4E9;
  private static final int[] TINTS = {0xFAF4E8, 0xEDF6F6, 0xF2F1FA};

  /** LibreOffice shows every link in blue, so a difference colours its cells too. */
  private static final Map<Role, Integer> FILLS =
      Map.of(
          Role.HEADING,
          ACCENT,
          Role.ADDED,
          0xDDF4E3,
          Role.REMOVED,
          0xFCE4E6,
          Role.CHANGED,
          0xFDF2D0);

  /** What a cell is to the reader. */
  enum Role {
    PLAIN(INK, false),
    LINK(ACCENT, false),
    LABEL(INK, true),
    REMARK(0x66727F, false),
    WARNING(0x9A3412, true),
    ADDED(0x116329, false),
    REMOVED(0xB3202C, false),
    CHANGED(0x8A5A00, false),
    HEADING(0xFFFFFF, true);

    private final int colour;
    private final boolean bold;

    Role(int colour, boolean bold) {
      this.colour = colour;
      this.bold = bold;
    }

    /** This role, unless the value is part of a difference. */
    Role orThatOf(Change change) {
      return switch (change) {
        case NONE -> this;
        case ADDED -> ADDED;
        case REMOVED -> REMOVED;
        case CHANGED -> CHANGED;
      };
    }
  }

  /** The line above a cell. */
  enum Rule {
    NONE,
    INNER_ROW,
    OUTER_ROW
  }

  /**
   * Where a cell stands.
   *
   * @param tint 0 for none; neighbouring lists differ
   */
  record Frame(Rule above, Boundary left, int tint, boolean right, int indent) {
    static final Frame NONE = new Frame(Rule.NONE, Boundary.NONE, 0, false, 0);

    static Frame of(Header.Leaf leaf, Rule above, boolean tinted) {
      int tint = tinted && leaf.list() > 0 ? 1 + leaf.list() % TINTS.length : 0;
      return new Frame(above, leaf.boundary(), tint, leaf.field().numeric(), 0);
    }
  }

  private record Key(Frame frame, Role role, String format) {}

  private final XSSFWorkbook workbook;
  private final Map<Key, CellStyle> styles = new HashMap<>();
  private final Map<Role, XSSFFont> fonts = new EnumMap<>(Role.class);

  Styles(XSSFWorkbook workbook) {
    this.workbook = workbook;
  }

  CellStyle of(Frame frame, Role role, String format) {
    return styles.computeIfAbsent(new Key(frame, role, format), this::create);
  }

  private CellStyle create(Key key) {
    Frame frame = key.frame();
    XSSFCellStyle style = workbook.createCellStyle();
    style.setFont(fonts.computeIfAbsent(key.role(), this::font));
    style.setDataFormat(workbook.createDataFormat().getFormat(key.format()));
    style.setWrapText(key.role() != Role.WARNING && key.role() != Role.REMARK);
    style.setVerticalAlignment(VerticalAlignment.TOP);
    style.setAlignment(frame.right() ? HorizontalAlignment.RIGHT : HorizontalAlignment.LEFT);
    // Text is set in, or the number before it would touch it. LibreOffice sets numbers in unevenly.
    style.setIndention((short) (frame.indent() + (frame.right() ? 0 : 1)));
    Integer fill =
        FILLS.containsKey(key.role()) || frame.tint() == 0
            ? FILLS.get(key.role())
            : Integer.valueOf(TINTS[frame.tint() - 1]);
    if (fill != null) {
      style.setFillForegroundColor(colour(fill));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    if (frame.above() != Rule.NONE) {
      style.setBorderTop(BorderStyle.THIN);
      style.setTopBorderColor(colour(frame.above() == Rule.OUTER_ROW ? RULE : FAINT_RULE));
    }
    if (frame.left() == Boundary.APART || frame.left() == Boundary.LIST) {
      style.setBorderLeft(frame.left() == Boundary.APART ? BorderStyle.MEDIUM : BorderStyle.THIN);
      style.setLeftBorderColor(colour(RULE));
    }
    return style;
  }

  private XSSFFont font(Role role) {
    XSSFFont font = workbook.createFont();
    font.setColor(colour(role.colour));
    font.setBold(role.bold);
    font.setItalic(role == Role.REMARK);
    return font;
  }

  private static XSSFColor colour(int rgb) {
    return new XSSFColor(
        new byte[] {(byte) 0xFF, (byte) (rgb >> 16), (byte) (rgb >> 8), (byte) rgb});
  }
}
