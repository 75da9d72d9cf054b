package dev.threadx.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RowAdapterTest {
  private final RowAdapter adapter = new RowAdapter();

  @ParameterizedTest
  @ValueSource(ints = {2, 8, 9, 40})
  void aKeyReadsAsInTheViewAtAnyWidth(int width) {
    StructType schema = new StructType();
    for (int i = 0; i < width; i++) {
      // The last column repeats the name of the first, as after a join.
      schema = schema.add("c" + i % (width - 1), DataTypes.IntegerType);
    }
    Row row = new GenericRowWithSchema(IntStream.range(0, width).boxed().toArray(), schema);

    Map<?, ?> view = (Map<?, ?>) adapter.view(row);
    assertThat(view).hasSize(width - 1);
    view.forEach((key, value) -> assertThat(adapter.get(row, (String) key)).isEqualTo(value));
    assertThat(adapter.get(row, "c0")).isEqualTo(width - 1);
    assertThat(adapter.get(row, "C0")).isNull();
  }

  @Test
  void aRowWithoutASchemaHasNoKeys() {
    assertThat(adapter.get(RowFactory.create(1, 2), "c0")).isNull();
  }
}
