package dev.threadx.spark;

import dev.threadx.spi.Adapter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Reads a {@code Row} as a map, or as a list if it has no schema; and the Scala collections in it.
 */
public final class RowAdapter implements Adapter {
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
    StructType schema = value instanceof Row row ? row.schema() : null;
    Option<Object> index = schema == null ? Option.empty() : schema.getFieldIndex(key);
    return index.isEmpty() ? null : ((Row) value).get((Integer) index.get());
  }
}
