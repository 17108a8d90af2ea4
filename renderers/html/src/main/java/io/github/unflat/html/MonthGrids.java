package io.github.unflat.html;

import static io.github.unflat.html.Stencil.markup;

import io.github.unflat.document.Plot;
import io.github.unflat.render.kit.Remarks;
import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.time.Month;
import java.time.YearMonth;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A calendar: for each year that has events, a grid for each month that has some. */
final class MonthGrids {
  private static final Stencil YEAR = Stencil.of("calendar::year", "year", "count", "months");
  private static final Stencil MONTH = Stencil.of("calendar::month", "name", "weeks");
  private static final Stencil WEEK = Stencil.of("calendar::week", "days");
  private static final Stencil NO_DAY = Stencil.of("calendar::noDay");
  private static final Stencil FREE_DAY = Stencil.of("calendar::freeDay", "day");
  private static final Stencil DAY = Stencil.of("calendar::busyDay", "day", "events");
  private static final Stencil EVENT = Stencil.of("calendar::event", "classes", "tip", "value");
  private static final Stencil FOLD = Stencil.of("table::fold", "count", "content");
  private static final DateTimeFormatter NAME =
      DateTimeFormatter.ofPattern("MMMM u", Locale.ENGLISH);
  private static final int UNFOLDED = 3;
  private static final int MOST_PRINTED_GRIDS = 12;

  private final Plot plot;
  private final Values values;
  private final Writer out;
  private final NavigableMap<LocalDate, List<Plot.Point>> days = new TreeMap<>();

  MonthGrids(Plot plot, Values values, Writer out) {
    this.plot = plot;
    this.values = values;
    this.out = out;
    for (Plot.Point point : plot.points()) {
      days.computeIfAbsent(Axis.time(point.x()).toLocalDate(), day -> new ArrayList<>()).add(point);
    }
  }

  void write() throws IOException {
    Map<Integer, Integer> counts = new TreeMap<>();
    days.forEach((day, events) -> counts.merge(day.getYear(), events.size(), Integer::sum));
    Stencil.Markup years =
        () -> {
          for (Map.Entry<Integer, Integer> year : counts.entrySet()) {
            YEAR.fill(out, year.getKey(), year.getValue(), markup(() -> months(year.getKey())));
          }
        };
    boolean agenda =
        days.keySet().stream().map(YearMonth::from).distinct().count() > MOST_PRINTED_GRIDS;
    Stencil.of("calendar::whole", Map.of("agenda", agenda), "years").fill(out, years);
  }

  private void months(int year) throws IOException {
    for (Month name : Month.values()) {
      YearMonth month = YearMonth.of(year, name);
      if (!days.subMap(month.atDay(1), true, month.atEndOfMonth(), true).isEmpty()) {
        MONTH.fill(out, NAME.format(month), markup(() -> weeks(month)));
      }
    }
  }

  private void weeks(YearMonth month) throws IOException {
    for (int monday = 2 - month.atDay(1).getDayOfWeek().getValue();
        monday <= month.lengthOfMonth();
        monday += 7) {
      int first = monday;
      WEEK.fill(out, markup(() -> week(month, first)));
    }
  }

  private void week(YearMonth month, int monday) throws IOException {
    for (int day = monday; day < monday + 7; day++) {
      if (!month.isValidDay(day)) {
        NO_DAY.fill(out);
      } else {
        List<Plot.Point> events = days.getOrDefault(month.atDay(day), List.of());
        (events.isEmpty() ? FREE_DAY : DAY).fill(out, day, markup(() -> folded(events)));
      }
    }
  }

  private void folded(List<Plot.Point> events) throws IOException {
    int shown = events.size() <= UNFOLDED + 1 ? events.size() : UNFOLDED;
    events(events.subList(0, shown));
    if (shown < events.size()) {
      FOLD.fill(
          out,
          Remarks.number(events.size() - shown),
          markup(() -> events(events.subList(shown, events.size()))));
    }
  }

  private void events(List<Plot.Point> events) throws IOException {
    for (Plot.Point event : events) {
      EVENT.fill(
          out,
          PlotMarkup.classes(event.series()),
          PlotMarkup.tip(plot, event),
          markup(() -> values.write(event.label())));
    }
  }
}
