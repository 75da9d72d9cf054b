package dev.threadx.validate;

import java.util.List;
import java.util.Map;

/**
 * A validator as JSON Schema 2020-12.
 *
 * @param schema maps, lists and scalars, for {@code toJson} to write
 * @param unexpressed what JSON Schema cannot say, each after its path. If there is none, the schema
 *     gives the validator's verdict on any JSON that is within its limit of depth.
 */
public record JsonSchema(Map<String, Object> schema, List<String> unexpressed) {
  /** Copies the list. */
  public JsonSchema {
    unexpressed = List.copyOf(unexpressed);
  }
}
