package io.github.unflat.fca;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import io.github.unflat.UnflatException;
import io.github.unflat.fca.internal.scaling.ContextFiles;
import io.github.unflat.fca.internal.search.CrossTable;
import io.github.unflat.fca.internal.search.SortedInts;
import io.github.unflat.internal.Wording;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Objects, attributes, and which object has which attribute. Immutable, and its size follows the
 * number of crosses, not the area of the table.
 *
 * <pre>{@code
 * FormalContext context =
 *     FormalContext.builder().add("duck", "flies", "swims").add("carp", "swims").build();
 * }</pre>
 *
 * <p>Objects and attributes are known by their positions in {@link #objects()} and {@link
 * #attributes()}. Every list of positions that comes back is ascending.
 */
public final class FormalContext {
  private final List<String> objects;
  private final List<String> attributes;
  private final CrossTable crosses;

  FormalContext(List<String> objects, List<String> attributes, int[][] rows) {
    this.objects = List.copyOf(objects);
    this.attributes = List.copyOf(attributes);
    crosses = new CrossTable(rows, attributes.size());
  }

  /** A context from, for each object, the positions of its attributes. Names may repeat. */
  public static FormalContext of(
      List<String> objects, List<String> attributes, List<? extends Collection<Integer>> rows) {
    checkArgument(rows.size() == objects.size(), "There must be one row for each object.");
    return new FormalContext(
        objects,
        attributes,
        rows.stream().map(row -> SortedInts.of(row, attributes.size())).toArray(int[][]::new));
  }

  /**
   * Reads a context file, whose format is told from its content: Burmeister's {@code .cxt}, a cross
   * table in CSV, ConExp's {@code .cex}, Galicia's {@code .slf} or FIMI's {@code .dat}.
   *
   * @throws UnflatException with the place of a fault
   */
  public static FormalContext read(Path file) {
    return ContextFiles.read(file, null, note -> {});
  }

  public static Builder builder() {
    return new Builder();
  }

  public List<String> objects() {
    return objects;
  }

  public List<String> attributes() {
    return attributes;
  }

  /** Whether the object at one position has the attribute at the other. */
  public boolean has(int object, int attribute) {
    return crosses.has(object, attribute);
  }

  /** The positions of an object's attributes. */
  public List<Integer> attributesOf(int object) {
    return SortedInts.asList(crosses.row(object));
  }

  /** The objects that have all these attributes. */
  public List<Integer> extent(Collection<Integer> ofAttributes) {
    return SortedInts.asList(crosses.extentOf(SortedInts.of(ofAttributes, attributes.size())));
  }

  /** The attributes that all these objects have. */
  public List<Integer> intent(Collection<Integer> ofObjects) {
    return SortedInts.asList(crosses.intentOf(SortedInts.of(ofObjects, objects.size())));
  }

  /**
   * The position of the first attribute of this name.
   *
   * @throws UnflatException if there is none
   */
  public int attribute(String name) {
    int position = attributes.indexOf(name);
    if (position < 0) {
      throw new UnflatException(Wording.unknown("attribute", name, attributes));
    }
    return position;
  }

  /** Only these objects, in their order here, with all the attributes. */
  public FormalContext restrictedTo(Collection<Integer> keptObjects) {
    int[] kept = SortedInts.of(keptObjects, objects.size());
    return new FormalContext(
        objectNames(kept),
        attributes,
        Arrays.stream(kept).mapToObj(object -> crosses.row(object)).toArray(int[][]::new));
  }

  CrossTable crosses() {
    return crosses;
  }

  List<String> objectNames(int[] positions) {
    return Lists.transform(SortedInts.asList(positions), objects::get);
  }

  List<String> attributeNames(int[] positions) {
    return Lists.transform(SortedInts.asList(positions), attributes::get);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FormalContext context
        && objects.equals(context.objects)
        && attributes.equals(context.attributes)
        && crosses.equals(context.crosses);
  }

  @Override
  public int hashCode() {
    return Objects.hash(objects, attributes, crosses);
  }

  @Override
  public String toString() {
    return Wording.count(objects.size(), "object")
        + ", "
        + Wording.count(attributes.size(), "attribute");
  }

  /** Collects crosses by name. Objects and attributes keep their order of first appearance. */
  public static final class Builder {
    private final Map<String, List<Integer>> rows = new LinkedHashMap<>();
    private final Map<String, Integer> positions = new LinkedHashMap<>();

    private Builder() {}

    /** Gives an object these attributes, beside any that it has. */
    public Builder add(String object, String... attributes) {
      List<Integer> row = rows.computeIfAbsent(object, name -> new ArrayList<>());
      for (String attribute : attributes) {
        row.add(positions.computeIfAbsent(attribute, name -> positions.size()));
      }
      return this;
    }

    public FormalContext build() {
      return of(
          List.copyOf(rows.keySet()), List.copyOf(positions.keySet()), List.copyOf(rows.values()));
    }
  }
}
