package dev.threadx.spark;

import dev.threadx.spi.Adapter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Reads a {@code Row} as a map, or as a list if it has no schema; and the Scala collections in it.
 */
public final class RowAdapter implements Adapter {
  /** Scanning so few names is faster than Spark's look-up, which allocates. */
  private static final int MOST_SCANNED = 8;

  /** For {@code ServiceLoader}. */
  public RowAdapter() {}

  @Override
  public boolean adapts(Class<?> type) {
    return Stream.of(Row.class, scala.collection.Seq.class, scala.collection.Map.class)
        .anyMatch(kind -> kind.isAssignableFrom(type));
  }

  @Override
  public Object view(Object value) {
    if (!(value instanceof Row row)) {
      return value instanceof scala.collection.Seq<?> list
          ? CollectionConverters.asJava(list)
          : CollectionConverters.asJava((scala.collection.Map<?, ?>) value);
    }
    if (row.schema() == null) {
      return CollectionConverters.asJava(row.toSeq());
    }
    Map<String, @Nullable Object> map = new LinkedHashMap<>();
    for (int i = 0; i < row.length(); i++) {
      map.put(row.schema().apply(i).name(), row.get(i));
    }
    return map;
  }

  @Override
  public @Nullable Object get(Object value, String key) {
    if (!(value instanceof Row row) || row.schema() == null) {
      return null;
    }
    int index = indexOf(row.schema(), key);
    return index < 0 ? null : row.get(index);
  }

  /** The last column of that name, as in the view; or -1. */
  private static int indexOf(StructType schema, String name) {
    StructField[] fields = schema.fields();
    if (fields.length > MOST_SCANNED) {
      Option<Object> index = schema.getFieldIndex(name);
      return index.isEmpty() ? -1 : (Integer) index.get();
    }
    int index = fields.length - 1;
    while (index >= 0 && !name.equals(fields[index].name())) {
      index--;
    }
    return index;
  }
}
