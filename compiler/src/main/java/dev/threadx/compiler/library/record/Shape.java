package dev.threadx.compiler.library.record;

import dev.threadx.compiler.library.contract.Fields;
import dev.threadx.compiler.library.scalar.Kinds;
import dev.threadx.compiler.value.adapt.Views;
import dev.threadx.compiler.value.budget.Budget;
import dev.threadx.compiler.value.error.Depth;
import dev.threadx.compiler.value.operator.MapBuilder;
import dev.threadx.compiler.value.operator.Text;
import dev.threadx.compiler.value.sequence.Cursor;
import dev.threadx.compiler.value.sequence.Sequences;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What is known of all the values that were seen at one place in some data. */
final class Shape {
  private final Set<String> types = new TreeSet<>();
  private final Map<String, Shape> keys = new LinkedHashMap<>();
  private @Nullable Shape elements;
  private boolean nullable;
  private long seen;
  private long maps;

  private Shape() {
    Budget.current().cells(64);
  }

  static Object of(@Nullable Object value, Fields fields) {
    Shape shape = new Shape();
    shape.add(value, fields, 0);
    return shape.describe(1);
  }

  private void add(@Nullable Object adapted, Fields fields, int depth) {
    Object value = Views.plain(adapted);
    seen++;
    if (value == null) {
      nullable = true;
      return;
    }
    int deeper = Depth.check(depth);
    Map<?, ?> map = fields.of(value);
    types.add(map != null ? "map" : Kinds.nameOf(value));
    if (map != null) {
      maps++;
      Budget.current().steps(map.size());
      map.forEach(
          (key, part) ->
              keys.computeIfAbsent(Text.of(key), unused -> new Shape()).add(part, fields, deeper));
    } else if (Sequences.isSequence(value)) {
      try (Cursor parts = Sequences.open(value)) {
        while (parts.hasNext()) {
          elements = elements != null ? elements : new Shape();
          elements.add(parts.next(), fields, deeper);
        }
      }
    }
  }

  /** {@code chances} is how many times a value could have been here. */
  private Object describe(long chances) {
    if (types.contains("number")) {
      types.remove("integer");
    }
    MapBuilder map =
        new MapBuilder().put("type", types.isEmpty() ? "null" : String.join("|", types));
    if (nullable) {
      map.put("nullable", true);
    }
    if (seen < chances) {
      map.put("optional", true);
    }
    if (maps > 0) {
      MapBuilder parts = new MapBuilder();
      keys.forEach((key, shape) -> parts.put(key, shape.describe(maps)));
      map.put("keys", parts.build());
    }
    return (elements == null ? map : map.put("elements", elements.describe(0))).build();
  }
}
