package dev.threadx.compiler.library.record;

import dev.threadx.compiler.library.contract.Fields;
import dev.threadx.compiler.library.stage.Staged;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.error.Fault;
import dev.threadx.compiler.value.error.Marker;
import dev.threadx.compiler.value.error.Missing;
import dev.threadx.compiler.value.error.Phrases;
import dev.threadx.compiler.value.error.Site;
import dev.threadx.compiler.value.operator.Access;
import dev.threadx.compiler.value.operator.Equality;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.operator.MapKeys;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The steps that take a {@link KeyPath}. An update copies what is on the path, and shares the rest.
 */
public final class PathSteps {
  private final List<Object> keys;
  private final Fields fields;

  /** Whether what is absent on the way is made. Otherwise such a path changes nothing. */
  private final boolean creates;

  private PathSteps(KeyPath path, Fields fields, boolean creates) {
    this.keys = path.keys();
    this.fields = fields;
    this.creates = creates;
  }

  public static @Nullable Object select(
      @Nullable Object value, @Nullable Object path, Fields fields) {
    KeyPath keys = KeyPath.of(path).on(fields.of(value));
    List<@Nullable Object> found = new ArrayList<>();
    new PathSteps(keys, fields, false).find(value, 0, found);
    return keys.hasWildcard() ? found : found.isEmpty() ? null : found.get(0);
  }

  public static @Nullable Object setPath(
      @Nullable Object value, @Nullable Object path, @Nullable Object part, Fields fields) {
    return new PathSteps(KeyPath.of(path), fields, true).update(value, 0, old -> part);
  }

  public static @Nullable Object updatePath(
      @Nullable Object value,
      @Nullable Object path,
      Function<@Nullable Object, ?> f,
      Fields fields) {
    return new PathSteps(KeyPath.of(path).on(fields.of(value)), fields, false).update(value, 0, f);
  }

  public static @Nullable Object removePath(
      @Nullable Object value, @Nullable Object path, Fields fields) {
    Object rest =
        new PathSteps(KeyPath.of(path).on(fields.of(value)), fields, false)
            .update(value, 0, old -> Marker.ABSENT);
    return rest == Marker.ABSENT ? null : rest;
  }

  /** Takes one row, or a sequence of them. */
  public static Staged explode(
      @Nullable Object rows, @Nullable Object path, Site site, Fields fields) {
    KeyPath keys = KeyPath.of(path);
    if (keys.hasWildcard()) {
      throw Fault.of("needs the path of one list, without *");
    }
    Object source =
        rows != null && Sequences.isSequence(rows) ? rows : List.of(fields.require(rows));
    return Staged.flat(
        "explode",
        source,
        site,
        row -> {
          Object list = Views.plain(select(row, path, fields));
          List<@Nullable Object> copies = list == null ? new ArrayList<>() : Sequences.toList(list);
          PathSteps steps = new PathSteps(keys.on(fields.of(Views.plain(row))), fields, false);
          copies.replaceAll(element -> steps.update(row, 0, old -> element));
          return copies;
        });
  }

  public static @Nullable Object walk(
      @Nullable Object value, Function<@Nullable Object, ?> f, Fields fields) {
    return walkFrom(value, f, fields, 0);
  }

  private static @Nullable Object walkFrom(
      @Nullable Object adapted, Function<@Nullable Object, ?> f, Fields fields, int depth) {
    Object value = Views.plain(adapted);
    int deeper = Depth.check(depth);
    if (fields.of(value) != null) {
      return f.apply(Records.mapValues(value, part -> walkFrom(part, f, fields, deeper), fields));
    }
    if (value != null && Sequences.isSequence(value)) {
      List<@Nullable Object> list = Sequences.toList(value);
      Budget.current().cells(4);
      list.replaceAll(part -> walkFrom(part, f, fields, deeper));
      return f.apply(list);
    }
    return f.apply(value);
  }

  private void find(@Nullable Object adapted, int index, List<@Nullable Object> found) {
    Object value = Views.plain(adapted);
    Budget.current().steps(1);
    if (value == Marker.ABSENT) {
      return;
    }
    if (index == keys.size()) {
      Budget.current().cells(1);
      found.add(value);
      return;
    }
    Object key = keys.get(index);
    Map<?, ?> map = fields.of(value);
    if (map != null && key != KeyPath.EACH) {
      find(Records.read(map, key), index + 1, found);
    } else if (map != null
        || (value != null && Sequences.isSequence(value) && key == KeyPath.EACH)) {
      try (Cursor parts = Sequences.open(map != null ? map.values() : value)) {
        parts.forEachRemaining(part -> find(part, index + 1, found));
      }
    } else if (value != null && Sequences.isListLike(value) && key instanceof Integer) {
      find(Access.element(value, key, Missing.ABSENT), index + 1, found);
    }
  }

  /** {@code f} gives {@link Marker#ABSENT} to remove a part. */
  private @Nullable Object update(
      @Nullable Object adapted, int index, Function<@Nullable Object, ?> f) {
    if (index == keys.size()) {
      return f.apply(adapted);
    }
    Object key = keys.get(index);
    Object value = Views.plain(adapted);
    Map<?, ?> map = value == null && creates && key instanceof String ? Map.of() : fields.of(value);
    if (map != null) {
      return updateMap(map, index, f);
    }
    if (value != null && Sequences.isSequence(value) && !(key instanceof String)) {
      return updateList(Sequences.toList(value), index, f);
    }
    if (creates && key != KeyPath.EACH) {
      throw cannotSet(index, "it leads into " + Phrases.describe(value));
    }
    return adapted;
  }

  private Object updateMap(Map<?, ?> map, int index, Function<@Nullable Object, ?> f) {
    Object key = MapKeys.own(map, keys.get(index));
    MapBuilder copy = new MapBuilder();
    boolean found = key == KeyPath.EACH;
    for (Map.Entry<?, ?> entry : Records.entriesOf(map, fields)) {
      boolean meant = key == KeyPath.EACH || Equality.equal(key, entry.getKey());
      Object part = meant ? update(entry.getValue(), index + 1, f) : entry.getValue();
      found |= meant;
      if (part != Marker.ABSENT) {
        copy.put(entry.getKey(), part);
      }
    }
    boolean leadsNowhere = keys.subList(index, keys.size()).contains(KeyPath.EACH);
    return (creates && !found && !leadsNowhere ? copy.put(key, update(null, index + 1, f)) : copy)
        .build();
  }

  private Object updateList(
      List<@Nullable Object> copy, int index, Function<@Nullable Object, ?> f) {
    Budget.current().cells(4);
    if (keys.get(index) instanceof Integer position) {
      int at = Access.offset(position, copy.size());
      if (at >= 0) {
        copy.set(at, update(copy.get(at), index + 1, f));
      } else if (creates) {
        throw cannotSet(index, "the length of the list is " + copy.size());
      }
    } else {
      copy.replaceAll(part -> update(part, index + 1, f));
    }
    copy.removeIf(part -> part == Marker.ABSENT);
    return copy;
  }

  private Fault cannotSet(int index, String reason) {
    return Fault.of("cannot set " + KeyPath.print(keys.subList(0, index + 1)) + ": " + reason);
  }
}
