package io.github.unflat.document;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import io.github.unflat.document.internal.ShownValues;
import io.github.unflat.internal.Wording;
import io.github.unflat.table.Column;
import io.github.unflat.table.Schema;
import io.github.unflat.table.internal.Wishes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.jena.sparql.core.Var;

/** The columns that people see of a schema, under headings of which none stands twice. */
final class TableFields {
  private static final Pattern CODE =
      Pattern.compile("(?i)(.* )?(id|(?<!of )code|postcode|zip|phone|isbn)");

  private final ShownValues values;
  private final Names names;
  private final Wishes wishes;
  private final Set<Var> spanning;

  TableFields(ShownValues values, Wishes wishes, Set<Var> spanning) {
    this.values = values;
    this.names = values.names();
    this.wishes = wishes;
    this.spanning = spanning;
  }

  boolean isShown(Schema schema, Column column) {
    if (wishes.hide().contains(column.name())) {
      return false;
    }
    return column instanceof Column.Table list
        ? list.schema().columns().stream().anyMatch(inner -> isShown(list.schema(), inner))
        : names
            .foldedInto(Var.alloc(column.name()))
            .filter(owner -> schema.columns().contains(new Column.Term(owner)))
            .isEmpty();
  }

  List<Field> of(Schema schema) {
    List<Field> fields = fields(schema);
    Multiset<String> headings = HashMultiset.create();
    count(fields, headings);
    return distinct(fields, headings);
  }

  private List<Field> fields(Schema schema) {
    List<Field> fields = new ArrayList<>();
    boolean runIsShown = false;
    for (Column column : schema.columns()) {
      runIsShown &= column instanceof Column.Table list && list.alternative();
      if (isShown(schema, column)) {
        fields.add(
            column instanceof Column.Table list
                ? list(list, runIsShown)
                : plain(Var.alloc(column.name())));
        runIsShown = true;
      }
    }
    return fields;
  }

  private Field plain(Var variable) {
    Collection<Value> all = values.column(variable).values();
    long numbers = all.stream().filter(value -> value.kind() == Value.Kind.NUMBER).count();
    return new Field(
        variable.getVarName(),
        chosen(variable.getVarName()).orElseGet(() -> names.heading(variable)),
        List.of(),
        2 * numbers > all.size() && !CODE.matcher(Wording.words(variable.getVarName())).matches(),
        false,
        spanning.contains(variable));
  }

  private Field list(Column.Table list, boolean alternative) {
    List<Field> inner = fields(list.schema());
    Field first = inner.get(0);
    boolean keyIsHidden = wishes.hide().contains(list.schema().columns().get(0).name());
    String heading =
        chosen(list.name())
            .or(() -> inner.size() == 1 ? chosen(first.name()) : Optional.empty())
            .orElseGet(
                () ->
                    keyIsHidden && inner.size() == 1
                        ? Wording.headingPlural(first.heading())
                        : names.heading(list));
    if (inner.size() > 1 && heading.equals(first.heading()) && chosen(first.name()).isEmpty()) {
      // The list's heading stands right above, and says it all.
      boolean resources =
          values.column(Var.alloc(first.name())).keySet().stream()
              .anyMatch(term -> !term.isLiteral());
      inner.set(0, headed(first, resources ? "name" : "value", first.fields()));
    }
    return new Field(list.name(), heading, inner, false, alternative);
  }

  /** The user's heading for a column, or for the label column that it shows. */
  private Optional<String> chosen(String name) {
    return Optional.ofNullable(wishes.headings().get(name))
        .or(
            () ->
                wishes.headings().entrySet().stream()
                    .filter(
                        given ->
                            names
                                .foldedInto(Var.alloc(given.getKey()))
                                .equals(Optional.of(Var.alloc(name))))
                    .map(Map.Entry::getValue)
                    .findFirst());
  }

  /** A list of one column shows only its own heading. */
  private static boolean showsInner(Field field) {
    return field.fields().size() > 1 || field.fields().stream().anyMatch(Field::isNested);
  }

  private static void count(List<Field> fields, Multiset<String> headings) {
    for (Field field : fields) {
      headings.add(field.heading());
      count(showsInner(field) ? field.fields() : List.of(), headings);
    }
  }

  private List<Field> distinct(List<Field> fields, Multiset<String> headings) {
    return fields.stream()
        .map(
            field -> {
              String variable = field.isNested() ? field.fields().get(0).name() : field.name();
              boolean stays =
                  headings.count(field.heading()) == 1
                      || field.heading().equals(field.name())
                      || wishes.headings().containsValue(field.heading());
              return headed(
                  field,
                  stays ? field.heading() : field.heading() + " (" + variable + ")",
                  showsInner(field) ? distinct(field.fields(), headings) : field.fields());
            })
        .toList();
  }

  private static Field headed(Field field, String heading, List<Field> inner) {
    return new Field(
        field.name(), heading, inner, field.numeric(), field.alternative(), field.spanning());
  }
}
