package dev.threadx.validate;

import java.io.Serializable;

/**
 * One way in which a value is not valid. {@code toJson} writes it as an object.
 *
 * @param path as {@code select} takes it, such as {@code items[2].price}; empty for the whole value
 * @param code "type", "required", "unknownKey", "oneOf", "before", "into", "check", or the name of
 *     the method that set a bound, such as "min"
 * @param message for people. It follows the path, as in "is -1, but must be at least 0".
 */
public record Violation(String path, String code, String message) implements Serializable {
  @Override
  public String toString() {
    return (path.isEmpty() ? "the value" : path) + " " + message;
  }
}
